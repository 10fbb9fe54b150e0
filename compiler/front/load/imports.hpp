// Finds and parses the files of a grammar.
#pragma once

#include <optional>
#include <vector>

#include "compiler/front/load/load.hpp"
#include "compiler/front/syntax/tree.hpp"

namespace agw::compiler::check {

struct SourceModule {
  syntax::Module syntax;
  bool is_stdlib = false;
  bool lacks_import = false;  ///< A file that it imports could not be read.
};

/// Each file comes once, after the files that it imports, so the main file is last.
std::vector<SourceModule> load_modules(FileId main, Sources& sources, Diagnostics& diagnostics,
                                       const CheckOptions& options);

/// Reads the file that a declaration names, relative to the file that the declaration is in.
std::optional<FileId> load_relative(const syntax::String& path, Sources& sources, Diagnostics& diagnostics,
                                    FileContent content = FileContent::grammar);

}  // namespace agw::compiler::check
