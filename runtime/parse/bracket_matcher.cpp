#include "runtime/parse/bracket_matcher.hpp"

#include <algorithm>

namespace agw::detail {

BracketMatcher::BracketMatcher(const Tables& tables) : roles_(tables.scanner.kinds.size(), none) {
  std::array<bool, names.size()> is_token{};
  for (std::size_t kind = 0; kind < roles_.size(); ++kind) {
    for (const SymbolId terminal : tables.scanner.kinds[kind]) {
      const auto role = std::ranges::find(names, tables.symbols[terminal].name) - names.begin();
      if (role == none) continue;
      roles_[kind] = static_cast<std::uint8_t>(role);
      is_token[role] = true;
    }
  }
  for (std::uint8_t& role : roles_) {
    if (role != none && !is_token[role ^ 1]) role = none;
  }
}

void BracketMatcher::take_bracket(const Token& token) {
  const std::uint8_t role = roles_[token.kind];
  if (role % 2 == 0) {
    open_.push_back(token);
    ++open_counts_[role];
  } else if (open_counts_[role - 1] > 0) {
    while (roles_[open_.back().kind] != role - 1) give_up_innermost(token.begin);
    open_.pop_back();
    --open_counts_[role - 1];
  }
}

void BracketMatcher::give_up_innermost(std::size_t until) {
  const std::uint8_t role = roles_[open_.back().kind];
  unclosed_.push_back({open_.back(), names[role + 1], until});
  open_.pop_back();
  --open_counts_[role];
}

void BracketMatcher::finish() {
  while (!open_.empty()) give_up_innermost(SIZE_MAX);
  std::ranges::sort(unclosed_, {}, [](const Unclosed& bracket) { return bracket.opening.begin; });
}

const BracketMatcher::Unclosed* BracketMatcher::unclosed_at(std::size_t offset) const {
  const auto after = std::ranges::partition_point(
      unclosed_, [&](const Unclosed& bracket) { return bracket.opening.begin < offset; });
  return after == unclosed_.begin() || after[-1].until < offset ? nullptr : &after[-1];
}

}  // namespace agw::detail
