// Lets a contextual scanner cut a text as it has before, without the syntax being recognised again.
#pragma once

#include <algorithm>
#include <span>

#include "agw/detail/scan/syntax_context.hpp"

namespace agw::detail {

class KnownTokens final : public SyntaxContext {
 public:
  /// Borrows the tokens.
  explicit KnownTokens(std::span<const Token> tokens) : coming_(tokens) {}

  bool allows(std::span<const Token> tokens) override {
    // An `until` makes a token longer than its match.
    const auto is_start_of = [](const Token& match, const Token& known) {
      return match.kind == known.kind && match.begin == known.begin && match.end <= known.end;
    };
    return tokens.size() <= coming_.size() &&
           std::equal(tokens.begin(), tokens.end(), coming_.begin(), is_start_of);
  }

  void take(const Token&) override { coming_ = coming_.subspan(coming_.empty() ? 0 : 1); }

 private:
  std::span<const Token> coming_;
};

}  // namespace agw::detail
