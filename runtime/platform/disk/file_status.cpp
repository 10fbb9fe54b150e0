#include "runtime/platform/disk/file_status.hpp"

#include <sys/stat.h>
#include <unistd.h>
#include <cerrno>

namespace agw::detail {

FileStamp stamp_of_file(const std::string& path) {
  struct stat status;
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  return {static_cast<std::int64_t>(status.st_ino), status.st_size, status.st_mtim.tv_sec,
          status.st_mtim.tv_nsec};
}

bool may_execute(const std::string& path) {
  return access(path.c_str(), X_OK) == 0;
}

std::error_code check_readable(const std::string& path) {
  return {access(path.c_str(), R_OK) == 0 ? 0 : errno, std::generic_category()};
}

}  // namespace agw::detail
