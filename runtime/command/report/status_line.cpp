#include "runtime/command/report/status_line.hpp"

#include <string>

#include "runtime/command/report/console.hpp"
#include "runtime/platform/terminal.hpp"

namespace agw::detail {
namespace {

constexpr std::chrono::milliseconds first_delay{500};
constexpr std::chrono::milliseconds interval{100};
constexpr std::string_view clear_line = "\r\x1b[K";

}  // namespace

StatusLine::StatusLine(bool wanted)
    : enabled_(wanted && is_terminal(stderr)), due_(std::chrono::steady_clock::now() + first_delay) {}

void StatusLine::show(std::string_view text) {
  print_diagnostics(std::string(clear_line).append(text));
  shown_ = true;
  due_ = std::chrono::steady_clock::now() + interval;
}

void StatusLine::erase() {
  if (shown_) print_diagnostics(clear_line);
  shown_ = false;
}

}  // namespace agw::detail
