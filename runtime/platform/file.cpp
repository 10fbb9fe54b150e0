#include "runtime/platform/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <new>
#include <string_view>
#include <system_error>
#include "runtime/platform/descriptor.hpp"

namespace agw::detail {
namespace {

constexpr std::size_t most_file_bytes = std::size_t{1} << 30;

std::string describe(int failure) {
  switch (failure) {
    case ENOENT:
      return "there is no such file";
    case EISDIR:
      return "it is a folder, not a file";
    case EACCES:
      return "permission is denied";
    case ENOMEM:
      return "it does not fit in memory";
    default:
      return std::generic_category().message(failure);
  }
}

FileContents failed(std::string_view name, int failure) {
  return {.error = cannot_read(name, failure)};
}

FileContents read_all(int descriptor, std::string_view name) try {
  FileContents contents;
  struct stat status;
  const bool is_regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  const std::size_t size = is_regular ? status.st_size : 0;
  if (size <= most_file_bytes) contents.bytes.reserve(size);

  while (std::max(size, contents.bytes.size()) <= most_file_bytes) {
    const std::size_t before = contents.bytes.size();
    if (const int failure = read_block(descriptor, contents.bytes)) return failed(name, failure);
    if (contents.bytes.size() == before) return contents;
  }
  return {.error = fmt::format(
              "cannot read {}: it is longer than {} bytes, and no option raises this limit; split it", name,
              most_file_bytes)};
} catch (const std::bad_alloc&) {
  return failed(name, ENOMEM);
}

}  // namespace

std::string cannot_read(std::string_view name, int failure) {
  return fmt::format("cannot read {}: {}", name, describe(failure));
}

FileContents read_file(const std::string& path) {
  const std::string name = fmt::format("`{}`", path);
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return failed(name, errno);
  FileContents contents = read_all(descriptor, name);
  close(descriptor);
  return contents;
}

FileContents read_standard_input() {
  return read_all(STDIN_FILENO, "standard input");
}

}  // namespace agw::detail
