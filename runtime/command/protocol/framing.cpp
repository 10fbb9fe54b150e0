#include "runtime/command/protocol/framing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/unicode.hpp"

namespace agw::detail::protocol {
namespace {

/// The value of the field, if the line ends in a `Content-Length`. The rest of a body may stand before it.
std::optional<std::string_view> length_field(std::string_view line) {
  constexpr std::string_view name = "content-length";
  const std::size_t colon = line.rfind(':');
  if (colon == line.npos || colon < name.size()) return std::nullopt;
  if (to_lower(line.substr(colon - name.size(), name.size())) != name) return std::nullopt;
  return without_padding(line.substr(colon + 1));
}

/// A number that is too large gives the largest.
std::optional<std::size_t> read_length(std::string_view digits) {
  if (digits.empty() || digits.find_first_not_of("0123456789") != digits.npos) return std::nullopt;
  std::size_t length = SIZE_MAX;
  std::from_chars(digits.data(), digits.data() + digits.size(), length);
  return length;
}

}  // namespace

bool FrameReader::read_more() {
  buffer_.erase(0, used_);
  used_ = 0;
  const std::size_t before = buffer_.size();
  read_(buffer_);
  return buffer_.size() > before;
}

std::optional<std::string> FrameReader::next_line() {
  for (;;) {
    const std::size_t end = std::min(buffer_.find('\n', used_), buffer_.size());
    if (end - used_ > most_header_line_bytes) used_ = end - most_header_line_bytes;
    if (end < buffer_.size()) {
      std::string line = buffer_.substr(used_, end - used_);
      if (line.ends_with('\r')) line.pop_back();
      used_ = end + 1;
      return line;
    }
    if (!read_more()) return std::nullopt;
  }
}

std::optional<Frame> FrameReader::body(std::size_t length) {
  while (buffer_.size() - used_ < length) {
    if (!read_more()) return std::nullopt;
  }
  used_ += length;
  return Frame{.body = buffer_.substr(used_ - length, length)};
}

Frame FrameReader::lose_track(std::string fault) {
  is_lost_ = true;
  return {.fault = std::move(fault)};
}

std::optional<Frame> FrameReader::next() {
  std::optional<std::size_t> length;
  bool has_header = false;
  while (const std::optional<std::string> line = next_line()) {
    if (const auto field = length_field(*line)) {
      length = read_length(*field);
      if (length) is_lost_ = false;
      if (!length && !is_lost_) return lose_track("the `Content-Length` is not a number");
    }
    if (is_lost_) continue;
    if (!line->empty()) has_header = true;
    if (!line->empty() || !has_header) continue;

    if (!length) return lose_track("the header has no `Content-Length`");
    if (*length <= most_message_bytes) return body(*length);
    return lose_track(fmt::format("the message is longer than {} bytes", most_message_bytes));
  }
  return std::nullopt;
}

std::string framed(std::string_view body) {
  return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

}  // namespace agw::detail::protocol
