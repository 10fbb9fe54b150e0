#include "runtime/command/service/plain_offsets.hpp"

#include <algorithm>

#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::detail::service {
namespace {

/// The end of the character at the offset, with its accents.
std::size_t end_of_cluster(std::string_view text, std::size_t offset) {
  do {
    offset += decode_utf8(text, offset).length;
  } while (offset < text.size() && is_joining_character(decode_utf8(text, offset).code));
  return offset;
}

}  // namespace

PlainOffsets::PlainOffsets(std::string_view saved, std::string_view plain) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  if (saved.starts_with(mark) && !plain.starts_with(mark)) anchors_.push_back({mark.size(), 0});
  for (Anchor here = saved == plain ? Anchor{saved.size(), plain.size()} : anchors_.back();
       here.saved < saved.size() && here.plain < plain.size();) {
    const std::size_t carriage_return = saved.substr(here.saved).starts_with("\r\n") ? 1 : 0;
    const Anchor next{end_of_cluster(saved, here.saved + carriage_return), end_of_cluster(plain, here.plain)};
    if (next.saved - here.saved != next.plain - here.plain) anchors_.push_back(next);
    here = next;
  }
  anchors_.push_back({saved.size(), plain.size()});
}

std::size_t PlainOffsets::convert(std::size_t offset, std::size_t Anchor::*from,
                                  std::size_t Anchor::*to) const {
  const auto next = std::ranges::upper_bound(anchors_, offset, {}, from);
  if (next == anchors_.end()) return anchors_.back().*to;
  return std::min(next[-1].*to + (offset - next[-1].*from), (*next).*to);
}

}  // namespace agw::detail::service
