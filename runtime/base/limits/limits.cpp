#include "agw/limits.hpp"

#include <fmt/core.h>

namespace agw::detail {

std::string remedy_of(const LimitReached& limit) {
  return limit.option.empty() ? "" : fmt::format("; {} raises the limit", limit.option);
}

void require_input_bytes(std::uint64_t bytes, std::uint64_t most) {
  if (bytes <= most) return;
  throw LimitReached{fmt::format("the input is longer than {} bytes", most), "--max-input-bytes"};
}

void require_countable(std::uint64_t count, std::string_view things) {
  if (count <= most_countable) return;
  throw LimitReached{
      fmt::format("the parse has more than {} {}, and no option raises that limit; parse the "
                  "input in parts, as `--lines` does",
                  most_countable, things)};
}

}  // namespace agw::detail
