// Notices when one of a grammar's files is written, replaced, removed or made.
#pragma once

#include <map>
#include <string>
#include "runtime/platform/disk/file_status.hpp"

namespace agw::workbench {

class WatchedFiles {
 public:
  /// A file that is watched already keeps its stamp, so that a change while it was being read is noticed.
  void watch(const std::string& path);

  /// Whether any has changed since the last call. A pipe, as from `<(...)`, never has: it can be read only
  /// once.
  bool changed();

 private:
  std::map<std::string, detail::FileStamp> stamps_;
};

}  // namespace agw::workbench
