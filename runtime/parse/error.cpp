#include "agw/error.hpp"

#include <fmt/core.h>

#include "agw/view.hpp"

namespace agw {

std::ostream& operator<<(std::ostream& out, const Error& error) {
  return detail::stream_text(
      out, fmt::format("{}{}:{}: {}: {}", error.file ? error.file->name + ":" : "", error.line, error.column,
                       error.is_warning ? "warning" : "error", error.message));
}

}  // namespace agw
