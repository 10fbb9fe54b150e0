// Counts the trees of a forest exactly, without listing them.
#pragma once

#include <string>

namespace agw {

struct TreeCount {
  bool infinite = false;
  std::string digits = "0";  ///< In decimal. Empty if the count is infinite.

  /// The digits, or `infinite`.
  std::string text() const { return infinite ? "infinite" : digits; }
  friend bool operator==(const TreeCount&, const TreeCount&) = default;
};

namespace detail {

struct Forest;

TreeCount count_trees(const Forest& forest);

/// Whether there are two trees or more. Cheaper than counting them.
bool is_ambiguous(const Forest& forest);

}  // namespace detail

}  // namespace agw
