// An immutable attribute value in one machine word, with its equality, order and hash.
#pragma once

#include <bit>
#include <compare>
#include <cstdint>
#include <initializer_list>
#include <new>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "agw/detail/value/object.hpp"

// For functions that shrink to little once their constant arguments are known, and which a compiler would
// stop inlining in a large function. On the destructor, it makes a parser a fifth slower to compile.
#ifdef __OPTIMIZE__
#define AGW_INLINE [[gnu::always_inline]]
#else
#define AGW_INLINE
#endif

namespace agw {

/// A value does not know its type: every operation trusts that its operands have the right one.
/// Whatever can be an immediate is one, so a heap object never equals an immediate.
///
///   ......0  an int of 63 bits, or a whole rat
///   ....001  a pointer to a detail::heap::Object
///   ....011  a string of up to 7 bytes: its length in the low byte, then the bytes
///   ....101  a record with no members; `false` and `true` have the tags 0 and 1
///   ....111  an empty list, set or map
class Value {
 public:
  static constexpr std::size_t short_string_bytes = 7;

  /// The int 0.
  constexpr Value() = default;
  Value(const Value& other) noexcept : word_(other.word_) {
    if (is_object()) detail::heap::retain(object());
  }
  constexpr Value(Value&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Value& operator=(const Value& other) noexcept { return *this = Value(other); }
  Value& operator=(Value&& other) noexcept {
    // `other` may be a part of the old value, which therefore goes last.
    const Value old = from_word(std::exchange(word_, std::exchange(other.word_, 0)));
    return *this;
  }
  ~Value() {
    if (is_object()) detail::heap::drop(object());
  }

  static Value integer(std::int64_t number) {
    std::int64_t doubled = 0;
    if (__builtin_add_overflow(number, number, &doubled)) [[unlikely]]
      return from_word(wide_integer(number));
    return from_word(static_cast<std::uint64_t>(doubled));
  }
  static Value boolean(bool truth) { return record(truth ? 1 : 0); }
  /// Copies UTF-8 text.
  AGW_INLINE static Value string(std::string_view text) {
    // A short literal becomes a constant.
    const std::size_t size = text.size();
    if (!__builtin_constant_p(size) || size > short_string_bytes) return copy_string(text);
    std::uint64_t bytes = 0;
#pragma GCC unroll 7
    for (std::size_t index = 0; index < size; ++index)
      bytes |= std::uint64_t{static_cast<unsigned char>(text[index])} << 8 * index;
    return from_short_string(bytes, size);
  }
  /// Throws Failure for a NaN.
  static Value floating(double number);

  static Value record(std::uint32_t tag) {
    return from_word(std::uint64_t{tag} << 3 | bare_record_mark);
  }
  static Value record(std::uint32_t tag, std::span<const Value> members);
  static Value record(std::uint32_t tag, std::initializer_list<Value> members) {
    return record(tag, std::span(members.begin(), members.size()));
  }
  /// Like `record`, but moves the members that are temporaries.
  template <class... Members>
  AGW_INLINE static Value record_of(std::uint32_t tag, Members&&... members) {
    if constexpr (sizeof...(Members) == 0) {
      return record(tag);
    } else {
      return with_children(detail::heap::Kind::record, tag, std::forward<Members>(members)...);
    }
  }
  static Value none() {
    return record(0);
  }
  static Value some(Value content) {
    return record_of(1, std::move(content));
  }

  static Value empty_list() {
    return from_word(empty_mark);
  }
  static Value empty_set() {
    return from_word(empty_mark);
  }
  static Value empty_map() {
    return from_word(empty_mark);
  }

  std::uint32_t tag() const {
    return is_object() ? object()->size() : static_cast<std::uint32_t>(word_ >> 3);
  }
  std::size_t member_count() const {
    return is_object() ? object()->count : 0;
  }
  const Value& member(std::size_t index) const {
    return object()->children()[index];
  }

  bool as_bool() const {
    return word_ != bare_record_mark;
  }
  double as_float() const {
    return *static_cast<const double*>(object()->data());
  }
  bool is_small_integer() const {
    return (word_ & 1) == 0;
  }
  /// Only where `is_small_integer()`.
  std::int64_t small_integer() const {
    return static_cast<std::int64_t>(word_) >> 1;
  }

  // The representation, for the operations on values.

  std::uint64_t word() const {
    return word_;
  }
  /// Takes over the reference that the word may hold.
  static Value from_word(std::uint64_t word) {
    Value value;
    value.word_ = word;
    return value;
  }
  /// `bytes` holds the first in its lowest bits, and is 0 above the last.
  static Value from_short_string(std::uint64_t bytes, std::size_t size) {
    return from_word(bytes << 8 | size << 3 | short_string_mark);
  }
  static Value adopt(const detail::heap::Object* object) {
    return from_word(reinterpret_cast<std::uintptr_t>(object) + object_mark);
  }
  template <class... Children>
  AGW_INLINE static Value with_children(detail::heap::Kind kind, std::uint32_t size, Children&&... children) {
    detail::heap::Object* object = detail::heap::allocate(kind, sizeof...(Children), size);
    Value* next = object->children();
    (new (next++) Value(std::forward<Children>(children)), ...);
    return adopt(object);
  }

  bool is_object() const {
    return (word_ & 7) == object_mark;
  }
  bool is_object(detail::heap::Kind kind) const {
    return is_object() && object()->kind == kind;
  }
  const detail::heap::Object* object() const {
    return reinterpret_cast<const detail::heap::Object*>(static_cast<std::uintptr_t>(word_ - object_mark));
  }
  bool is_bare_record() const {
    return (word_ & 7) == bare_record_mark;
  }
  bool is_empty_collection() const {
    return word_ == empty_mark;
  }
  bool is_short_string() const {
    return (word_ & 7) == short_string_mark;
  }
  /// Points into this very word.
  std::string_view short_string() const {
    return {reinterpret_cast<const char*>(&word_) + 1, static_cast<std::size_t>(word_ >> 3 & 7)};
  }

 private:
  static_assert(std::endian::native == std::endian::little);
  static constexpr std::uint64_t object_mark = 1;
  static constexpr std::uint64_t short_string_mark = 3;
  static constexpr std::uint64_t bare_record_mark = 5;
  static constexpr std::uint64_t empty_mark = 7;

  static std::uint64_t wide_integer(std::int64_t number);
  static Value copy_string(std::string_view text);

  std::uint64_t word_ = 0;
};

namespace detail {
namespace heap {

// A Value whose address goes to a function must live in memory, so the inline functions pass words to their
// slow paths.

/// A value whose reference, if it holds one, belongs to something else.
union Unowned {
  Value value;

  explicit Unowned(std::uint64_t word) : value(Value::from_word(word)) {}
  ~Unowned() {}
};

bool equal_objects(std::uint64_t left, std::uint64_t right);
int compare_words(std::uint64_t left, std::uint64_t right);

/// What the hash is made from. It is computed once.
std::uint64_t digest(const Object* object);

/// The word, with the reference that it may hold. The value becomes 0.
inline std::uint64_t surrender(Value& value) {
  const std::uint64_t word = value.word();
  new (&value) Value();
  return word;
}

/// The word, with a new reference if it holds one. This is a copy that takes little code.
std::uint64_t share(std::uint64_t word) noexcept;

/// The finaliser of SplitMix64 (Steele, Lea and Flood 2014).
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return bits ^ bits >> 31;
}

}  // namespace heap

inline bool equal(const Value& left, const Value& right) {
  if (left.word() == right.word()) return true;
  return left.is_object() && right.is_object() && heap::equal_objects(left.word(), right.word());
}

/// Negative, zero or positive, in the language's order. Both values have one type.
inline int compare(const Value& left, const Value& right) {
  if (left.word() == right.word()) return 0;
  if (left.is_small_integer() && right.is_small_integer()) {
    return left.small_integer() < right.small_integer() ? -1 : 1;
  }
  return heap::compare_words(left.word(), right.word());
}

inline bool not_equal(const Value& left, const Value& right) {
  return !equal(left, right);
}
inline bool is_less(const Value& left, const Value& right) {
  return compare(left, right) < 0;
}
inline bool is_less_or_equal(const Value& left, const Value& right) {
  return compare(left, right) <= 0;
}
inline bool is_greater(const Value& left, const Value& right) {
  return compare(left, right) > 0;
}
inline bool is_greater_or_equal(const Value& left, const Value& right) {
  return compare(left, right) >= 0;
}

/// Depends on the meaning alone, so it is the same in every run. All of its bits are well mixed.
inline std::uint64_t hash(const Value& value) {
  return heap::scramble(value.is_object() ? heap::digest(value.object()) : value.word());
}

/// The bytes of a string.
std::string to_std_string(const Value& string);

/// The bytes of values that this thread has allocated, less those that it has freed. Only differences mean
/// anything, because a value may be freed by another thread.
std::int64_t live_value_bytes();

}  // namespace detail

inline bool operator==(const Value& left, const Value& right) {
  return detail::equal(left, right);
}
inline std::strong_ordering operator<=>(const Value& left, const Value& right) {
  return detail::compare(left, right) <=> 0;
}

}  // namespace agw
