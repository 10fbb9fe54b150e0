// Draws the Schabes machine as in Figure 1 of the paper: a move of a predicted rule is dashed, and has a `♯`.
#pragma once

#include "compiler/forms/compiled/compiled.hpp"
#include "runtime/command/picture/graphviz.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

DotGraph dot_automaton(const Compiled& compiled);

}  // namespace agw::workbench
