// Writes the files that commands make: all at once, and never over somebody's work.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "compiler/source/diagnostics.hpp"
#include "runtime/platform/disk/file_transaction.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// A kind of file that a command writes.
struct OutputKind {
  std::string_view description;  ///< Completes "it is not ...".
  bool (*recognises)(std::string_view bytes);
};

/// Throws CommandError if `path` is one of `sources`, or is there and is no regular file, or holds something
/// other than `kind` and `force` is false.
void check_replaceable(const std::string& path, const OutputKind& kind, const Sources& sources, bool force);

/// Writes all the files or none, with the folders that they need. After a failure or Ctrl-C, every file and
/// folder is as it was. A file that already holds its bytes is not touched; one that is replaced keeps its
/// permissions, and a link to it stays a link. Throws CommandError.
void replace_files(std::span<const OutputFile> files);

void replace_file(const std::string& path, std::string_view bytes, FileMode mode = FileMode::text);

}  // namespace agw::workbench
