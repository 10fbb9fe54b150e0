// Draws a graph-structured stack from left to right, with a box for each layer.
#pragma once

#include "runtime/command/picture/graphviz.hpp"
#include "workbench/lab/trace.hpp"

namespace agw::workbench::lab {

DotGraph dot_stack(const StackGraph& stack);

}  // namespace agw::workbench::lab
