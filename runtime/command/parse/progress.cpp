#include "runtime/command/parse/progress.hpp"

#include <fmt/core.h>

#include "runtime/command/report/console.hpp"
#include "runtime/platform/terminal.hpp"

namespace agw::detail {
namespace {

constexpr std::chrono::milliseconds first_delay{500};
constexpr std::chrono::milliseconds interval{100};
constexpr std::string_view clear_line = "\r\x1b[K";

}  // namespace

Progress::Progress(const ParseRequest& request)
    : enabled_(request.report.lines && is_terminal(stderr) && !request.reads_keyboard()),
      due_(std::chrono::steady_clock::now() + first_delay) {}

void Progress::advance(const Batch& batch, std::size_t rejected) {
  if (!enabled_) return;
  lines_ += batch.lines.size();
  rejected_ += rejected;
  const auto now = std::chrono::steady_clock::now();
  if (now < due_) return;

  std::string text = fmt::format("{}{} lines, {} rejected", clear_line, lines_, rejected_);
  if (batch.lines.fraction_read > 0)
    text += fmt::format(", {:.0f}% of the file", 100 * batch.lines.fraction_read);
  print_diagnostics(text);
  shown_ = true;
  due_ = now + interval;
}

void Progress::erase() {
  if (shown_) print_diagnostics(clear_line);
  shown_ = false;
}

}  // namespace agw::detail
