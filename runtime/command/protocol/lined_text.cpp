#include "runtime/command/protocol/lined_text.hpp"

#include <algorithm>

#include "runtime/base/text/utf8.hpp"

namespace agw::detail::protocol {

std::size_t count_units(std::string_view text, Unit unit) {
  if (unit == Unit::utf8) return text.size();
  const auto starts_pair = [](char byte) { return static_cast<unsigned char>(byte) >= 0xF0; };
  return count_characters(text) + (unit == Unit::utf16 ? std::ranges::count_if(text, starts_pair) : 0);
}

LinedText::LinedText(std::string text, Unit unit)
    : text_(std::make_shared<const std::string>(std::move(text))), unit_(unit) {
  const std::string_view whole = *text_;
  std::size_t feed = whole.find('\n');
  std::size_t carriage_return = whole.find('\r');
  while (std::min(feed, carriage_return) != whole.npos) {
    const bool is_pair = feed != whole.npos && feed > 0 && carriage_return == feed - 1;
    const std::size_t start = (is_pair ? feed : std::min(feed, carriage_return)) + 1;
    line_starts_.push_back(start);
    if (feed < start) feed = whole.find('\n', start);
    if (carriage_return < start) carriage_return = whole.find('\r', start);
  }

  if (unit == Unit::utf8 || is_ascii(whole)) return;
  for (std::size_t offset = 0, units = 0; offset <= whole.size(); offset += block_bytes) {
    block_units_.push_back(units);
    units += count_units(whole.substr(offset, block_bytes), unit);
  }
}

std::size_t LinedText::end_of_line(std::size_t line) const {
  if (line + 1 == line_starts_.size()) return text_->size();
  const std::size_t last = line_starts_[line + 1] - 1;
  return last > line_starts_[line] && text()[last - 1] == '\r' ? last - 1 : last;
}

std::size_t LinedText::units_before(std::size_t offset) const {
  if (block_units_.empty()) return offset;
  const std::size_t rest = offset % block_bytes;
  return block_units_[offset / block_bytes] +
         count_units(std::string_view(*text_).substr(offset - rest, rest), unit_);
}

std::size_t LinedText::offset_of(Position position) const {
  if (position.line >= line_starts_.size()) return text_->size();
  const std::size_t end = end_of_line(position.line);
  std::size_t offset = line_starts_[position.line];
  for (std::size_t units = 0; offset < end;) {
    const std::size_t length = decode_utf8(*text_, offset).length;
    units += count_units(std::string_view(*text_).substr(offset, length), unit_);
    if (units > position.character) break;
    offset += length;
  }
  return offset;
}

Position LinedText::position_of(std::size_t offset) const {
  const std::size_t line = std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin() - 1;
  return {line, units_before(std::min(offset, end_of_line(line))) - units_before(line_starts_[line])};
}

}  // namespace agw::detail::protocol
