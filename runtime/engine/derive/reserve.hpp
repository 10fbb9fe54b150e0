// Makes room in advance in the vectors that grow with a long input.
#pragma once

#include <cstddef>
#include <vector>
#include "runtime/platform/pages.hpp"

namespace agw::detail {

/// Pages cost nothing until they are used. Growing by copying, and faulting pages in four kilobytes at a
/// time, would take a third of a parse that records a forest.
template <class T>
void reserve_for_long_run(std::vector<T>& elements, std::size_t count) {
  constexpr std::size_t fewest_bytes = std::size_t{4} << 20;
  constexpr std::size_t most_bytes = std::size_t{1} << 30;
  if (count * sizeof(T) < fewest_bytes) return;
  elements.reserve(count * sizeof(T) < most_bytes ? count : most_bytes / sizeof(T));
  advise_huge_pages(elements.data(), elements.capacity() * sizeof(T));
}

}  // namespace agw::detail
