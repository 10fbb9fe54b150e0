// From a grammar file to the checked grammar: imports, names, types, implied equations and warnings.
#pragma once

#include <optional>
#include <string>

#include "compiler/diagnostics/diagnostics.hpp"
#include "compiler/grammar/grammar.hpp"

namespace agw::compiler {

struct CheckOptions {
  std::string stdlib_folder;  ///< `import std.x;` reads `x.ag` there.
};

/// Adds the file to `sources` as UTF-8, or reports why it cannot be read. `wanted_at` is the declaration
/// that names the file, if one does.
std::optional<FileId> load_source(const std::string& path, Sources& sources, Diagnostics& diagnostics,
                                  Span wanted_at = {});

/// Nothing if there is an error. Imports and lexicon tables are found relative to the path of the file that
/// names them, and are added to `sources`. A module with no productions passes, and has no start symbol.
std::optional<Grammar> check_grammar(FileId main, Sources& sources, Diagnostics& diagnostics,
                                     const CheckOptions& options);

}  // namespace agw::compiler
