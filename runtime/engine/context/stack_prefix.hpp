// Follows a prefix with the LR automaton alone, and tries tokens after it without losing its place.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "agw/detail/stack/stack.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

class StackPrefix {
 public:
  enum class Verdict : std::uint8_t { fits, fails, conflict };

  StackPrefix(const Tables& tables, SymbolId start)
      : tables_(tables),
        actions_(tables),
        rows_{actions_.row_of(StackStateId(tables.number_of_start(start)))} {}

  /// A lookahead set may hold tokens that cannot come, so a token fits only once it has been shifted.
  Verdict try_tokens(std::span<const Token> tokens);
  /// Adds the tokens that have just fitted to the prefix.
  void keep_tried();

 private:
  Verdict shift(const Token& token);
  std::uint32_t top() const { return pushed_.empty() ? rows_[kept_ - 1] : pushed_.back(); }

  const Tables& tables_;
  ActionTable actions_;
  std::vector<std::uint32_t> rows_;
  std::size_t end_ = 0;  ///< Of the last token of the prefix.

  // The stack of a trial is the first `kept_` of `rows_`, and then `pushed_`.
  std::size_t kept_ = 0;
  std::vector<std::uint32_t> pushed_;
  std::size_t tried_end_ = 0;
};

}  // namespace agw::detail
