#include "agw/error.hpp"

#include <fmt/core.h>

#include "agw/view.hpp"

namespace agw {

std::ostream& operator<<(std::ostream& out, const Error& error) {
  return detail::stream_text(out, fmt::format("{}:{}: error: {}", error.line, error.column, error.message));
}

}  // namespace agw
