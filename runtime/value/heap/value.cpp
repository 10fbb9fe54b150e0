#include "agw/value.hpp"

#include <cmath>
#include <limits>
#include <memory>

#include "agw/detail/value/strings.hpp"
#include "agw/limits.hpp"
#include "runtime/value/collection/small_text.hpp"
#include "runtime/value/collection/text.hpp"
#include "runtime/value/heap/text_buffer.hpp"

namespace agw {

using namespace detail;

Value Value::copy_string(std::string_view text) {
  if (text.size() <= short_string_bytes) return heap::short_text(text, 0, text.size());
  if (text.size() <= heap::TextLeaves::capacity) return heap::leaf_text(text);
  return heap::adopt_text(std::string(text));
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

std::uint64_t detail::heap::share(std::uint64_t word) noexcept {
  Value value = Value::from_word(word);
  if (value.is_object()) retain(value.object());
  return surrender(value);
}

std::string detail::to_std_string(const Value& string) {
  heap::require_room(string_bytes(string));
  std::string bytes;
  write_string(bytes, string);
  return bytes;
}

}  // namespace agw
