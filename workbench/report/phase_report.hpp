// The part of `agw check --report` that says what is computed during the parse, and what afterwards.
#pragma once

#include <string>

#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

std::string phase_report(const Compiled& compiled);

}  // namespace agw::workbench
