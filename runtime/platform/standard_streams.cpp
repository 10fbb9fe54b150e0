#include "runtime/platform/standard_streams.hpp"

#include <sys/stat.h>
#include <unistd.h>
#include "runtime/platform/descriptor.hpp"

namespace agw::detail {

std::error_code write_standard_output(std::string_view bytes) {
  return {write_all(STDOUT_FILENO, bytes), std::generic_category()};
}

std::error_code write_standard_error(std::string_view bytes) {
  return {write_all(STDERR_FILENO, bytes), std::generic_category()};
}

bool standard_streams_meet() {
  struct stat output, error;
  return fstat(STDOUT_FILENO, &output) == 0 && fstat(STDERR_FILENO, &error) == 0 &&
         output.st_dev == error.st_dev && output.st_ino == error.st_ino;
}

}  // namespace agw::detail
