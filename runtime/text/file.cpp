#include "runtime/text/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <new>
#include <string_view>
#include <system_error>

namespace agw {
namespace {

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
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) contents.bytes.reserve(status.st_size);

  for (;;) {
    char buffer[65536];
    const ssize_t count = read(descriptor, buffer, sizeof buffer);
    if (count == 0) return contents;
    if (count > 0) contents.bytes.append(buffer, count);
    if (count < 0 && errno != EINTR) return failed(name, errno);
  }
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

}  // namespace agw
