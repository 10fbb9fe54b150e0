#include "agw/detail/value/strings.hpp"

#include <algorithm>
#include <cstring>
#include <optional>

#include "agw/detail/limits/meter.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/value/collection/indexing.hpp"
#include "runtime/value/collection/list_builder.hpp"
#include "runtime/value/collection/small_text.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/heap/text_buffer.hpp"

namespace agw::detail {

using namespace heap;

namespace {

Value count_as_int(std::size_t count) {
  return Value::integer(static_cast<std::int64_t>(count));
}

/// Only where `is_small_ascii(string)`, and `from <= to <= length`.
[[gnu::always_inline]] inline Value cut_ascii(const Value& string, std::size_t from, std::size_t to) {
  const std::size_t size = to - from;
  if (!string.is_object()) return short_text_of(bytes_of_short(string) >> 8 * from, size);
  const std::string_view bytes = leaf_bytes(string.object());
  return size <= Value::short_string_bytes ? short_text(bytes, from, size)
                                           : leaf_text({bytes.data() + from, size});
}

Value cut_characters(const Value& string, std::size_t from, std::size_t to) {
  if (is_small_ascii(string)) return cut_ascii(string, from, to);
  return TextRope::slice(string, character_offset(string, from), character_offset(string, to));
}

[[gnu::noinline]] std::optional<std::size_t> search_bytes(const Value& string, const Value& part) {
  if (length_of(part) > length_of(string)) return std::nullopt;
  if (length_of(part) == 0) return 0;
  const FlatString haystack(string);
  const FlatString needle(part);
  // Unlike string_view::find, memmem takes linear time on every input.
  const void* found =
      memmem(haystack.view().data(), length_of(string), needle.view().data(), length_of(part));
  if (found == nullptr) return std::nullopt;
  return static_cast<std::size_t>(static_cast<const char*>(found) - haystack.view().data());
}

[[gnu::always_inline]] inline std::optional<std::size_t> find_bytes(const Value& string, const Value& part) {
  if (!part.is_short_string() || length_of(part) != 1 || !is_small_text(string))
    return search_bytes(string, part);
  return find_byte(string, static_cast<char>(bytes_of_short(part)));
}

[[gnu::noinline]] Value slice_any(const Value& string, const Value& from, const Value& to) {
  const std::size_t length = characters_of(string);
  const std::size_t begin = clamped_index(from, 0, length);
  return cut_characters(string, begin, clamped_index(to, begin, length));
}

}  // namespace

Value string_concat(const Value& left, const Value& right) {
  if (length_of(left) + length_of(right) <= Value::short_string_bytes) return TextLeaves::merge(left, right);
  return TextRope::concatenate(left, right);
}

Value string_length(const Value& string) {
  return count_as_int(is_small_ascii(string) ? length_of(string) : characters_of(string));
}

Value string_at(const Value& string, const Value& index) {
  const std::size_t position = checked_index(index, characters_of(string), "string");
  return cut_characters(string, position, position + 1);
}

Value string_slice(const Value& string, const Value& from, const Value& to) {
  if (!is_small_ascii(string) || !from.is_small_integer() || !to.is_small_integer())
    return slice_any(string, from, to);
  const auto length = static_cast<std::int64_t>(length_of(string));
  const std::int64_t begin = std::clamp<std::int64_t>(from.small_integer(), 0, length);
  const std::int64_t end = std::clamp(to.small_integer(), begin, length);
  return cut_ascii(string, static_cast<std::size_t>(begin), static_cast<std::size_t>(end));
}

bool string_contains(const Value& string, const Value& part) {
  return find_bytes(string, part).has_value();
}

bool string_starts_with(const Value& string, const Value& prefix) {
  return length_of(prefix) <= length_of(string) &&
         equal(TextRope::slice(string, 0, length_of(prefix)), prefix);
}

bool string_ends_with(const Value& string, const Value& suffix) {
  const std::size_t length = length_of(string);
  return length_of(suffix) <= length &&
         equal(TextRope::slice(string, length - length_of(suffix), length), suffix);
}

Value string_find(const Value& string, const Value& part) {
  const std::optional<std::size_t> offset = find_bytes(string, part);
  if (!offset) return Value::none();
  return Value::some(is_small_ascii(string) ? count_as_int(*offset)
                                            : string_length(TextRope::slice(string, 0, *offset)));
}

Value string_lower(const Value& string) {
  return adopt_text(to_lower(FlatString(string).view()));
}

Value string_upper(const Value& string) {
  return adopt_text(to_upper(FlatString(string).view()));
}

Value string_code_point(const Value& character) {
  if (character.is_short_string() && length_of(character) != 0) {
    const Character first = decode_utf8(character.short_string(), 0);
    if (first.valid && first.length == length_of(character)) return Value::integer(first.code);
  }
  throw Failure{describe_value(character) + " is not one character"};
}

Value string_of_code_point(const Value& code_point) {
  const std::int64_t number = code_point.is_small_integer() ? code_point.small_integer() : -1;
  if (!std::in_range<std::uint32_t>(number) || !is_scalar_value(static_cast<char32_t>(number))) {
    throw Failure{describe_value(code_point) + " is not the code point of a character"};
  }
  return Value::string(encode_utf8(static_cast<char32_t>(number)));
}

Value string_characters(const Value& string) {
  const FlatString flat(string);
  ListBuilder characters;
  for (std::string_view rest = flat.view(); !rest.empty();) {
    const std::size_t length = decode_utf8(rest, 0).length;
    characters.add(Value::string(rest.substr(0, length)));
    rest.remove_prefix(length);
  }
  return characters.finish();
}

Value string_of_bool(const Value& truth) {
  return Value::string(truth.as_bool() ? "true" : "false");
}

std::size_t string_bytes(const Value& string) {
  return length_of(string);
}

void write_string(std::string& out, const Value& string) {
  if (TextRope::is_leaf(string)) {
    out += leaf_bytes(string);
    return;
  }
  tick();
  for (const Value& part : children_of(string.object())) write_string(out, part);
}

FlatString::FlatString(Value string) : string_(std::move(string)) {
  tick(length_of(string_) / sizeof(Value));
  if (TextRope::is_leaf(string_)) {
    view_ = leaf_bytes(string_);
    return;
  }
  require_room(length_of(string_));
  copy_.reserve(length_of(string_));
  write_string(copy_, string_);
  view_ = copy_;
}

}  // namespace agw::detail
