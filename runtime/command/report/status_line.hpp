// A line at the foot of a terminal that is written over as a long run goes on.
#pragma once

#include <chrono>
#include <string_view>

namespace agw::detail {

class StatusLine {
 public:
  /// Stays silent unless it is `wanted`, and standard error is a terminal.
  explicit StatusLine(bool wanted = true);
  StatusLine(const StatusLine&) = delete;
  ~StatusLine() { erase(); }

  /// Whether it is time for `show`. A short run never gets there.
  bool is_due() const { return enabled_ && std::chrono::steady_clock::now() >= due_; }
  void show(std::string_view text);

  /// Clears the line from the terminal, so that other output can be printed.
  void erase();

 private:
  bool enabled_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point due_;
};

}  // namespace agw::detail
