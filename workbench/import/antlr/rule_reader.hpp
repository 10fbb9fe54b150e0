// Reads the rules of a `.g4` file, and the options that both they and the file can have.
#pragma once

#include <map>
#include <string>

#include "workbench/import/antlr/words.hpp"

namespace agw::workbench::foreign::antlr {

using Options = std::map<std::string, Name>;

/// At `options`.
Options read_options(Words& words);

/// At `@`: passes over an action such as `@members {...}`, with a warning.
void skip_named_action(Words& words, const Conversion& conversion);

Rule read_rule(Words& words, const Conversion& conversion);

}  // namespace agw::workbench::foreign::antlr
