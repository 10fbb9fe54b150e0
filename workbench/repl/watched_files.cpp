#include "workbench/repl/watched_files.hpp"

#include <utility>

namespace agw::workbench {

void WatchedFiles::watch(const std::string& path) {
  stamps_.try_emplace(path, detail::stamp_of_file(path));
}

bool WatchedFiles::changed() {
  bool any = false;
  for (auto& [path, stamp] : stamps_) {
    const detail::FileStamp now = detail::stamp_of_file(path);
    if (std::exchange(stamp, now) != now) any = true;
  }
  return any;
}

}  // namespace agw::workbench
