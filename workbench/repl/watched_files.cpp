#include "workbench/repl/watched_files.hpp"

#include <sys/stat.h>

#include <utility>

namespace agw::workbench {

WatchedFiles::Stamp WatchedFiles::stamp_of(const std::string& path) {
  struct stat status;
  // A pipe, as from `<(...)`, can be read only once.
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  return {static_cast<std::int64_t>(status.st_ino), status.st_size, status.st_mtim.tv_sec,
          status.st_mtim.tv_nsec};
}

void WatchedFiles::watch(const std::string& path) {
  stamps_.try_emplace(path, stamp_of(path));
}

bool WatchedFiles::changed() {
  bool any = false;
  for (auto& [path, stamp] : stamps_) {
    const Stamp now = stamp_of(path);
    if (std::exchange(stamp, now) != now) any = true;
  }
  return any;
}

}  // namespace agw::workbench
