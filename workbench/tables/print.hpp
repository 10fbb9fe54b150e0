// The Schabes tables as `agw tables` prints them: states, ACTION, GOTOk and GOTOnk.
#pragma once

#include <string>

#include "compiler/forms/compiled/compiled.hpp"

namespace agw::compiler {

std::string tables_text(const Compiled& compiled);

/// One object, ending in a line feed.
std::string tables_json(const Compiled& compiled);

}  // namespace agw::compiler
