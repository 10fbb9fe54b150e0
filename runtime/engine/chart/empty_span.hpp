// The readings of the empty span at one position, worked out when they are first asked for.
#pragma once

#include <unordered_map>

#include "runtime/engine/derive/span.hpp"

namespace agw::detail {

/// What the guards `%not` and `~` test at a position.
struct Surroundings {
  std::uint32_t kind = Token::lexical_error;  ///< Of the next token.
  bool adjacent = true;                       ///< Nothing is skipped before that token.

  /// True for a rule that is no guard.
  bool pass_guard(const Tables& tables, const Rule& rule) const {
    return (adjacent || !rule.adjacent) &&
           !(rule.excluded && tables.lookaheads[rule.excluded].contains(kind));
  }
  friend bool operator==(const Surroundings&, const Surroundings&) = default;
};

class EmptySpan {
 public:
  EmptySpan(const Tables& tables, Stepper& stepper, std::uint32_t position, std::size_t offset,
            Surroundings next = {})
      : tables_(tables),
        stepper_(stepper),
        span_{position, position, {offset, offset}, offset},
        next_(next) {}

  /// Results last as long as the span.
  std::span<const Reading> readings(SymbolId symbol);
  /// The predicted items that reach a state over empty children alone.
  std::span<const Reading> items(StateId state);

 private:
  bool is_empty_rule(const Rule& rule) const;
  void settle_component(std::uint32_t component);

  const Tables& tables_;
  Stepper& stepper_;
  TokenSpan span_;
  Surroundings next_;
  std::unordered_map<std::uint32_t, std::vector<Reading>> readings_;
  std::unordered_map<std::uint32_t, std::vector<Reading>> items_;
};

}  // namespace agw::detail
