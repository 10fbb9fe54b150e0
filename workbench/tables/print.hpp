// The Schabes tables as `agw tables` prints them: states, ACTION, GOTOk and GOTOnk.
#pragma once

#include <string>

#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

std::string tables_text(const Compiled& compiled);

/// One object, ending in a line feed.
std::string tables_json(const Compiled& compiled);

}  // namespace agw::workbench
