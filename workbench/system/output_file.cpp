#include "workbench/system/output_file.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <set>

#include "runtime/command/report/status.hpp"
#include "runtime/platform/disk/file_status.hpp"
#include "runtime/platform/file.hpp"
#include "runtime/platform/interrupt.hpp"

namespace agw::workbench {
namespace {

namespace fs = std::filesystem;

CommandError cannot_write(const std::string& path, std::string_view cause, std::string remedy = {}) {
  return CommandError(fmt::format("cannot write `{}`: {}", path, cause), std::move(remedy));
}

bool is_up_to_date(const OutputFile& file) {
  std::error_code failure;
  if (fs::file_size(file.path, failure) != file.bytes.size()) return false;
  if (file.mode == FileMode::executable && !may_execute(file.path)) return false;
  const FileContents present = read_file(file.path);
  return !present.error && present.bytes == file.bytes;
}

/// The file that the path leads to, through any links, though it may not be there yet.
fs::path target_of(const OutputFile& file) {
  constexpr int most_links = 40;
  std::error_code failure;
  fs::path target = fs::absolute(file.path, failure);
  for (int links = 0; !failure; ++links) {
    if (links == most_links)
      throw cannot_write(file.path, std::make_error_code(std::errc::too_many_symbolic_link_levels).message());
    target = fs::weakly_canonical(target, failure);
    std::error_code no_link;
    const fs::path next = fs::read_symlink(target, no_link);
    if (no_link) break;
    target = target.parent_path() / next;
  }
  if (failure) throw cannot_write(file.path, failure.message());
  if (!target.has_filename() || fs::is_directory(target, failure))
    throw cannot_write(file.path, "it is a folder", "choose another name");
  return target;
}

}  // namespace

void check_replaceable(const std::string& path, const OutputKind& kind, const Sources& sources, bool force) {
  std::error_code failure;
  const fs::file_status status = fs::status(path, failure);
  if (!fs::exists(status)) return;

  const std::string elsewhere = "choose another name";
  if (fs::is_directory(status)) throw cannot_write(path, "it is a folder", elsewhere);
  if (!fs::is_regular_file(status)) throw cannot_write(path, "it is not a regular file", elsewhere);
  for (std::size_t file = 0; file < sources.size(); ++file) {
    if (fs::equivalent(path, sources[FileId(file)].path, failure)) {
      throw cannot_write(path, "it is a source of the grammar", elsewhere);
    }
  }
  if (force) return;

  const FileContents present = read_file(path);
  if (!present.error && (present.bytes.empty() || kind.recognises(present.bytes))) return;
  throw CommandError(fmt::format("`{}` exists, and is not {}", path, kind.description),
                     elsewhere + ", or overwrite it with `--force`");
}

void replace_files(std::span<const OutputFile> files) try {
  const DeferredInterrupt interrupt;
  FileTransaction transaction;
  std::set<fs::path> targets;
  for (const OutputFile& file : files) {
    const fs::path target = target_of(file);
    if (!targets.insert(target).second)
      throw cannot_write(file.path, "two of the outputs have this name", "choose another name");
    if (!is_up_to_date(file)) transaction.prepare(file, target);
    if (DeferredInterrupt::caught()) throw cannot_write(file.path, "the command was interrupted");
  }
  transaction.finish();
} catch (const WriteFailure& failure) {
  throw cannot_write(failure.path, failure.code().message());
}

void replace_file(const std::string& path, std::string_view bytes, FileMode mode) {
  const OutputFile file{path, bytes, mode};
  replace_files({&file, 1});
}

}  // namespace agw::workbench
