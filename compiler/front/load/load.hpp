// Reads a file of a grammar, however it was saved, as plain UTF-8.
#pragma once

#include <optional>
#include <string>

#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

class NameIndex;
class ParsedModules;

enum class FileContent { grammar, table };

struct CheckOptions {
  std::string stdlib_folder;        ///< `import std.x;` reads `x.ag` there. If empty, the compiled-in one.
  NameIndex* index = nullptr;       ///< If there is one, the check records its names and types there.
  ParsedModules* parsed = nullptr;  ///< If there is one, it supplies and keeps the syntax trees.
};

/// Adds the file to `sources` as UTF-8, or reports why it cannot be read. `wanted_at` is the declaration
/// that names the file, if one does.
std::optional<FileId> load_source(const std::string& path, Sources& sources, Diagnostics& diagnostics,
                                  Span wanted_at = {}, FileContent content = FileContent::grammar);

}  // namespace agw::compiler
