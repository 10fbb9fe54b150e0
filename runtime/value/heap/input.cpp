#include "agw/detail/value/input.hpp"

#include <algorithm>

#include "runtime/value/collection/small_text.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/heap/text_buffer.hpp"

namespace agw::detail {
namespace {

/// The input is the caller's, so it does not count as the memory of values.
Value make_buffer(std::string_view text, const std::shared_ptr<const std::string>& owner) {
  return heap::box(heap::Kind::text_buffer, std::make_unique<heap::TextBuffer>(text, owner, 0));
}

}  // namespace

Input::Input(Value buffer) : buffer_(std::move(buffer)), view_(heap::buffer_of(buffer_).view()) {}

Input::Input(std::string text) : Input(std::make_shared<const std::string>(std::move(text))) {}

Input::Input(std::shared_ptr<const std::string> text) : Input(make_buffer(*text, text)) {}

Input Input::borrow(std::string_view text) {
  return Input(make_buffer(text, nullptr));
}

Input Input::borrow_bytes(std::string_view text) {
  Input input = borrow(text);
  input.is_of_bytes_ = true;
  return input;
}

std::size_t Input::characters_before(std::size_t offset) const {
  return heap::buffer_of(buffer_).characters(view(0, offset));
}

std::size_t Input::offset_shown_as(std::size_t shown) const {
  if (!is_of_bytes_) return shown;
  return shown == characters_before(size()) ? size()
                                            : heap::buffer_of(buffer_).character_offset(view_, shown);
}

Value Input::text(std::size_t begin, std::size_t end) const {
  if (end - begin <= Value::short_string_bytes) return heap::short_text(view_, begin, end - begin);
  if (end - begin <= heap::TextLeaves::capacity) return heap::leaf_text(view(begin, end));
  return heap::cut_text(buffer_, view(begin, end));
}

std::size_t Input::line(std::size_t offset) const {
  const std::vector<std::size_t>& starts = heap::buffer_of(buffer_).line_starts();
  return static_cast<std::size_t>(std::upper_bound(starts.begin(), starts.end(), offset) - starts.begin());
}

std::size_t Input::line_start(std::size_t offset) const {
  return heap::buffer_of(buffer_).line_starts()[line(offset) - 1];
}

std::size_t Input::column(std::size_t offset) const {
  return heap::buffer_of(buffer_).characters(view(line_start(offset), offset)) + 1;
}

}  // namespace agw::detail
