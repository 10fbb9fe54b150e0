// The words that can be names only between backticks.
#pragma once

#include <algorithm>
#include <string_view>

namespace agw::compiler::syntax {

inline bool is_reserved_word(std::string_view text) {
  static constexpr std::string_view reserved[] = {"if",  "then", "else",  "match", "let",  "in",
                                                  "for", "true", "false", "none",  "self", "require"};
  return std::find(std::begin(reserved), std::end(reserved), text) != std::end(reserved);
}

}  // namespace agw::compiler::syntax
