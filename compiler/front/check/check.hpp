// From a grammar file to the checked grammar: imports, names, types, implied equations and warnings.
#pragma once

#include <optional>
#include <string>

#include "compiler/forms/grammar/grammar.hpp"
#include "compiler/front/check/assurances.hpp"
#include "compiler/front/load/load.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

/// Nothing if there is an error. It goes on after one, even a syntax error, and reports the errors that do
/// not follow from it. Imports and lexicon tables are found relative to the path of the file that names them,
/// and are added to `sources`. A module with no productions passes, and has no start symbol.
std::optional<Grammar> check_grammar(FileId main, Sources& sources, Diagnostics& diagnostics,
                                     const CheckOptions& options, Assurances* assurances = nullptr);

}  // namespace agw::compiler
