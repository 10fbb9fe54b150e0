// The analysis that `agw check --report` prints.
#pragma once

#include <string>

#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// Nullable, left-recursive, cyclic, unreachable and unproductive symbols; FIRST and FOLLOW; what is early
/// and what is late; and the conflicts of the LALR automaton.
std::string analysis_report(const Compiled& compiled);

}  // namespace agw::workbench
