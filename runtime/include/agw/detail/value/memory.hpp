// The bounds on the memory and the length of values, which stop one greedy operation before the parser could
// notice it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace agw::detail {

/// While it lives, this thread's values may grow by so many megabytes. Past that, making one throws
/// LimitReached. Outside any scope there is no bound.
class ValueMemoryScope {
 public:
  explicit ValueMemoryScope(std::uint64_t megabytes);
  ValueMemoryScope(const ValueMemoryScope&) = delete;
  ValueMemoryScope& operator=(const ValueMemoryScope&) = delete;
  ~ValueMemoryScope();

 private:
  std::int64_t outer_ceiling_;
  std::uint64_t outer_megabytes_;
};

/// Sets this thread's `Limits::length` while it lives. A length of up to 64 is always allowed.
class LengthScope {
 public:
  explicit LengthScope(std::uint64_t length);
  LengthScope(const LengthScope&) = delete;
  LengthScope& operator=(const LengthScope&) = delete;
  ~LengthScope();

 private:
  std::uint64_t outer_;
};

namespace heap {

/// Throws LimitReached unless there is room for so many more bytes. `things` is for the message.
void require_room(std::size_t bytes, std::string_view things = "values");

/// Throws LimitReached unless a string may have so many bytes, or a list so many elements.
void require_length(std::size_t length);

}  // namespace heap
}  // namespace agw::detail
