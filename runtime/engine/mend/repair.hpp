// A change to the tokens at the place where a parse stops, after which it can read one more.
#pragma once

#include <vector>

#include "runtime/engine/mend/mended_tokens.hpp"
#include "runtime/engine/mend/prefix_chart.hpp"

namespace agw::detail {

struct Repair {
  std::uint32_t kept = 0;      ///< How many of the tokens before the stop stay as they are.
  std::vector<Token> added;    ///< What follows those: inserted tokens, or matches of `%error`.
  std::vector<Token> skipped;  ///< The tokens from the stop on that are left out.
  Token resumed;               ///< The token of the input that is read next.
  Prefix prefix;               ///< All that comes before it.
  SharedColumn column;         ///< Between those two. Null for matches of `%error`.
  MendedTokens::Reader rest;   ///< All that comes after the resumed token.
  /// The terminal of each inserted token. Empty for matches of `%error`.
  std::vector<SymbolId> inserted;
};

}  // namespace agw::detail
