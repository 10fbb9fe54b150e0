#include "runtime/command/parse/progress.hpp"

#include <fmt/core.h>

namespace agw::detail {

Progress::Progress(const ParseRequest& request) : line_(request.report.lines && !request.reads_keyboard()) {}

void Progress::advance(const Batch& batch, std::size_t rejected) {
  lines_ += batch.lines.size();
  rejected_ += rejected;
  if (!line_.is_due()) return;

  std::string text = fmt::format("{} lines, {} rejected", lines_, rejected_);
  if (batch.lines.fraction_read > 0)
    text += fmt::format(", {:.0f}% of the file", 100 * batch.lines.fraction_read);
  line_.show(text);
}

}  // namespace agw::detail
