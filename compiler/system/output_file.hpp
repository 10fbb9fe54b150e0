// Writes the files that commands make: all at once, and never over somebody's work.
#pragma once

#include <string>
#include <string_view>

#include "compiler/diagnostics/diagnostics.hpp"

namespace agw::compiler {

/// A kind of file that a command writes.
struct OutputKind {
  std::string_view description;  ///< Completes "it is not ...".
  bool (*recognises)(std::string_view bytes);
};

/// Throws CommandError if `path` is one of `sources`, or is there and is no regular file, or holds something
/// other than `kind` and `force` is false.
void check_replaceable(const std::string& path, const OutputKind& kind, const Sources& sources, bool force);

enum class FileMode { text, executable };

/// Makes missing folders, and renames a finished temporary file into place, so that nobody sees a part of the
/// bytes. A file that already holds them is not touched. Throws CommandError.
void replace_file(const std::string& path, std::string_view bytes, FileMode mode = FileMode::text);

}  // namespace agw::compiler
