#include "agw/value.hpp"

#include <cmath>
#include <cstring>
#include <limits>
#include <memory>

#include "agw/detail/value/strings.hpp"
#include "agw/limits.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/heap/text_buffer.hpp"

namespace agw {

using namespace detail;

Value Value::string(std::string_view text) {
  if (text.size() <= short_string_bytes) {
    std::uint64_t word = text.size() << 3 | short_string_mark;
    for (std::size_t index = 0; index < text.size(); ++index) {
      word |= std::uint64_t{static_cast<unsigned char>(text[index])} << (8 * index + 8);
    }
    return from_word(word);
  }
  if (text.size() > heap::TextLeaves::capacity) return heap::adopt_text(std::string(text));

  heap::Object* leaf = heap::allocate(heap::Kind::text_leaf, 0, static_cast<std::uint32_t>(text.size()));
  std::memcpy(leaf->data(), text.data(), text.size());
  return adopt(leaf);
}

Value Value::floating(double number) {
  if (std::isnan(number)) throw Failure{"the result is not a number"};
  heap::Object* object = heap::allocate(heap::Kind::floating, 0, 0);
  new (object->data()) double(number);
  return adopt(object);
}

Value Value::record(std::uint32_t tag, std::span<const Value> members) {
  if (members.empty()) return record(tag);
  constexpr std::size_t most = std::numeric_limits<decltype(heap::Object::count)>::max();
  if (members.size() > most) {
    throw LimitReached{"a tuple or a constructor has more than " + std::to_string(most) +
                       " members, and no option raises that limit; use a list"};
  }
  heap::Object* object = heap::allocate(heap::Kind::record, members.size(), tag);
  std::uninitialized_copy(members.begin(), members.end(), object->children());
  return adopt(object);
}

std::string detail::to_std_string(const Value& string) {
  heap::require_room(string_bytes(string));
  std::string bytes;
  write_string(bytes, string);
  return bytes;
}

}  // namespace agw
