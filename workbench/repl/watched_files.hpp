// Notices when one of a grammar's files is written, replaced, removed or made.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>

namespace agw::workbench {

class WatchedFiles {
 public:
  /// A file that is watched already keeps its stamp, so that a change while it was being read is noticed.
  void watch(const std::string& path);

  /// Whether any has changed since the last call.
  bool changed();

 private:
  using Stamp = std::array<std::int64_t, 4>;
  static Stamp stamp_of(const std::string& path);

  std::map<std::string, Stamp> stamps_;
};

}  // namespace agw::workbench
