// Makes a vector into a sorted set.
#pragma once

#include <algorithm>
#include <vector>

namespace agw::detail {

template <class T>
void sort_uniquely(std::vector<T>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace agw::detail
