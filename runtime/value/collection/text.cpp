#include "runtime/value/collection/text.hpp"

#include <array>
#include <boost/container/small_vector.hpp>

#include "agw/detail/limits/meter.hpp"
#include "runtime/value/collection/small_text.hpp"
#include "runtime/value/heap/text_buffer.hpp"

namespace agw::detail::heap {
namespace {

/// What is left to read of a string: some bytes of a leaf, and then whole parts.
class Unread {
 public:
  explicit Unread(const Value& string) : parts_{&string} {}

  std::string_view bytes;

  /// The next part, if the bytes are used up.
  const Value* part() const { return bytes.empty() && !parts_.empty() ? parts_.back() : nullptr; }
  void skip_part() { parts_.pop_back(); }

  void open_part() {
    const Value& next = *parts_.back();
    parts_.pop_back();
    if (TextRope::is_leaf(next)) {
      bytes = leaf_bytes(next);
      return;
    }
    for (std::size_t index = next.member_count(); index-- > 0;) parts_.push_back(&next.member(index));
  }

 private:
  boost::container::small_vector<const Value*, 32> parts_;
};

int compare_ropes(Unread left, Unread right) {
  while (true) {
    if (left.part() != nullptr && right.part() != nullptr) {
      if (left.part()->word() == right.part()->word()) {
        left.skip_part();
        right.skip_part();
      } else {
        (length_of(*left.part()) >= length_of(*right.part()) ? left : right).open_part();
      }
    } else if (left.part() != nullptr || right.part() != nullptr) {
      (left.part() != nullptr ? left : right).open_part();
    } else {
      const std::size_t shared = std::min(left.bytes.size(), right.bytes.size());
      if (shared == 0) return left.bytes.compare(right.bytes);
      tick(1 + shared / sizeof(Value));
      if (left.bytes.data() != right.bytes.data()) {
        if (const int order = left.bytes.compare(0, shared, right.bytes, 0, shared); order != 0) return order;
      }
      left.bytes.remove_prefix(shared);
      right.bytes.remove_prefix(shared);
    }
  }
}

std::size_t count_characters_of_object(const Value& string) {
  if (string.is_object(Kind::text_slice)) return buffer_of(string.member(0)).characters(leaf_bytes(string));
  std::size_t count = 0;
  for (const Value& part : children_of(string.object())) count += characters_of(part);
  return count;
}

}  // namespace

Value TextLeaves::merge(const Value& left, const Value& right) {
  const std::size_t size = length_of(left) + length_of(right);
  if (size <= Value::short_string_bytes)
    return Value::from_short_string(bytes_of_short(left) | bytes_of_short(right) << 8 * length_of(left),
                                    size);
  std::array<char, capacity> bytes;
  leaf_bytes(left).copy(bytes.data(), length_of(left));
  leaf_bytes(right).copy(bytes.data() + length_of(left), length_of(right));
  return leaf_text({bytes.data(), size});
}

Value TextLeaves::slice(const Value& leaf, std::size_t from, std::size_t to) {
  const std::string_view piece = leaf_bytes(leaf).substr(from, to - from);
  return leaf.is_object(Kind::text_slice) ? cut_text(leaf.member(0), piece) : Value::string(piece);
}

std::size_t characters_of(const Value& string) {
  if (is_small_ascii(string)) return length_of(string);
  if (is_small_text(string)) return count_characters(leaf_bytes(string));
  std::atomic<std::uint32_t>& known = static_cast<const TextData*>(string.object()->data())->characters;
  std::uint32_t count = known.load(std::memory_order_relaxed);
  if (count == TextData::uncounted) {
    count = static_cast<std::uint32_t>(count_characters_of_object(string));
    known.store(count, std::memory_order_relaxed);
  }
  return count;
}

std::size_t character_offset(const Value& string, std::size_t index) {
  const std::size_t characters = characters_of(string);
  if (index >= characters) return length_of(string);
  if (characters == length_of(string)) return index;
  if (string.is_object(Kind::text_slice)) {
    return buffer_of(string.member(0)).character_offset(leaf_bytes(string), index);
  }
  if (TextRope::is_leaf(string)) return skip_characters(leaf_bytes(string), index);

  std::size_t offset = 0;
  const Value* part = &string.member(0);
  for (; index >= characters_of(*part); ++part) {
    index -= characters_of(*part);
    offset += length_of(*part);
  }
  return offset + character_offset(*part, index);
}

int compare_texts(const Value& left, const Value& right) {
  if (is_small_text(left) && is_small_text(right)) {
    const std::uint64_t first = leading_bytes(left);
    const std::uint64_t second = leading_bytes(right);
    if (first != second) return first < second ? -1 : 1;
    return leaf_bytes(left).compare(leaf_bytes(right));
  }
  return compare_ropes(Unread(left), Unread(right));
}

}  // namespace agw::detail::heap
