#include "runtime/engine/scan/closing_search.hpp"

#include <algorithm>
#include <cstring>
#include <vector>

#include "runtime/base/text/utf8.hpp"

namespace agw::detail {
namespace {

/// Knuth, Morris and Pratt (1977). Searching again after each refused occurrence would read a string that
/// overlaps itself many times.
std::optional<std::size_t> find_accepted(std::string_view wanted, std::string_view text, std::size_t begin,
                                         auto accepts_end) {
  // For each length of a prefix, that of the longest shorter prefix in which it ends.
  std::vector<std::size_t> border(wanted.size() + 1);
  const auto extend = [&](std::size_t matched, char byte) -> std::size_t {
    while (matched > 0 && (matched == wanted.size() || wanted[matched] != byte)) matched = border[matched];
    return matched < wanted.size() && wanted[matched] == byte ? matched + 1 : 0;
  };
  for (std::size_t length = 1; length < wanted.size(); ++length)
    border[length + 1] = extend(border[length], wanted[length]);

  for (std::size_t end = begin, matched = 0;; matched = extend(matched, text[end++])) {
    if (matched == wanted.size() && accepts_end(end)) return end;
    if (end == text.size()) return std::nullopt;
  }
}

}  // namespace

std::optional<std::size_t> find_closing(const ScannerTables& tables, std::uint32_t closing,
                                        std::string_view wanted, std::string_view text, std::size_t begin) {
  const NextCharacters& next = tables.next;
  if (next.part_count != 0 && !next.refusing_closings[closing].empty()) {
    return find_accepted(wanted, text, begin, [&](std::size_t end) {
      // An empty string occurs within a character too.
      if (wanted.empty() && end < text.size() && is_continuation_byte(text[end])) return false;
      return !std::ranges::binary_search(next.refusing_closings[closing], next.part_at(text, end));
    });
  }
  // Unlike `std::string_view::find`, this takes linear time.
  const void* found = memmem(text.data() + begin, text.size() - begin, wanted.data(), wanted.size());
  if (found == nullptr) return std::nullopt;
  return static_cast<std::size_t>(static_cast<const char*>(found) - text.data()) + wanted.size();
}

}  // namespace agw::detail
