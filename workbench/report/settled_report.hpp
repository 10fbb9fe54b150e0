// The part of `agw check --report` that lists the conflicts which `option yacc` has settled.
#pragma once

#include <string>

#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// Empty if there are none.
std::string settled_report(const Compiled& compiled);

}  // namespace agw::workbench
