// How the tokens of a forest differ from those of the input, where recovery has mended it.
#pragma once

#include <cstdint>
#include <vector>

#include "agw/detail/scan/token.hpp"

namespace agw::detail {

/// A position is that of a token in `Forest::tokens`, which holds the tokens that were parsed.
struct Mending {
  /// A token of the input, or unknown text, that the parser has not seen.
  struct Deletion {
    /// Of the parsed token that follows it or, if it is a part of what `%error` has matched, of that
    /// `%error`.
    std::uint32_t position = 0;
    Token token;
  };

  std::vector<std::uint32_t> insertions;  ///< Sorted. Each is empty, and lies between its neighbours.
  std::vector<Deletion> deletions;        ///< In the order of the input.

  bool empty() const { return insertions.empty() && deletions.empty(); }
};

}  // namespace agw::detail
