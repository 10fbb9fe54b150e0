#include "compiler/system/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "runtime/report/console.hpp"
#include "runtime/text/file.hpp"

namespace agw::compiler {
namespace {

namespace fs = std::filesystem;

CommandError cannot_write(const std::string& path, std::string_view cause, std::string remedy = {}) {
  return CommandError(fmt::format("cannot write `{}`: {}", path, cause), std::move(remedy));
}

bool is_up_to_date(const std::string& path, std::string_view bytes, FileMode mode) {
  std::error_code failure;
  if (fs::file_size(path, failure) != bytes.size()) return false;
  if (mode == FileMode::executable && access(path.c_str(), X_OK) != 0) return false;
  const FileContents present = read_file(path);
  return !present.error && present.bytes == bytes;
}

/// Gives 0 or an `errno`.
int write_and_rename(const fs::path& target, std::string_view bytes, FileMode mode) {
  const fs::path temporary = target.parent_path() / fmt::format(".agw-{}.tmp", getpid());
  const mode_t permissions = mode == FileMode::executable ? 0777 : 0666;
  unlink(temporary.c_str());
  const int descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions);
  if (descriptor < 0) return errno;

  int failure = write_all(descriptor, bytes);
  if (close(descriptor) != 0 && failure == 0) failure = errno;
  if (failure == 0 && std::rename(temporary.c_str(), target.c_str()) != 0) failure = errno;
  if (failure != 0) unlink(temporary.c_str());
  return failure;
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

void replace_file(const std::string& path, std::string_view bytes, FileMode mode) {
  if (is_up_to_date(path, bytes, mode)) return;

  // The rename must replace the file that a link points to, and not the link.
  std::error_code failure;
  const fs::path target = fs::weakly_canonical(fs::absolute(path, failure), failure);
  if (!failure) fs::create_directories(target.parent_path(), failure);
  if (failure) throw cannot_write(path, failure.message());
  if (const int number = write_and_rename(target, bytes, mode))
    throw cannot_write(path, std::strerror(number));
}

}  // namespace agw::compiler
