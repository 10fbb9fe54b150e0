// The bound on the memory of values, which stops one greedy operation before the parser could notice it.
#pragma once

#include <cstddef>
#include <cstdint>

namespace agw {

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

namespace heap {

/// Throws LimitReached unless there is room for so many more bytes.
void require_room(std::size_t bytes);

/// Throws LimitReached unless a string may have so many bytes, or a collection so many elements.
void require_length(std::size_t length);

}  // namespace heap
}  // namespace agw
