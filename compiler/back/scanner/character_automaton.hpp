// The deterministic automaton of a grammar's patterns, over classes of characters.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "agw/detail/scan/scanner_tables.hpp"
#include "compiler/back/scanner/alphabet.hpp"
#include "compiler/back/scanner/state_limit.hpp"
#include "compiler/back/scanner/token_kinds.hpp"
#include "compiler/front/patterns/pattern.hpp"

namespace agw::compiler {

struct PatternRule {
  Pattern pattern;
  Offer offer;
};

/// Its first states are `ScanState::dead` and `ScanState::start`.
struct CharacterAutomaton {
  Alphabet alphabet;
  std::vector<std::uint32_t> outcomes;  ///< For each state, as in `ScanOutcome::patterns`.
  std::vector<std::uint32_t> targets;   ///< For each state, one for each class.

  std::uint32_t size() const { return static_cast<std::uint32_t>(outcomes.size()); }
  std::uint32_t target(std::uint32_t state, std::uint32_t character_class) const {
    return targets[state * alphabet.class_count + character_class];
  }
};

/// Where the texts begin that an automaton reads. Only at the start of a line does `^` match.
enum class TokenStart : std::uint8_t { within_line, line_start };

/// The subset construction. Gives nothing if the automaton is too large.
std::optional<CharacterAutomaton> determinize(std::span<const PatternRule> rules, TokenKinds& kinds,
                                              StateLimit limit, TokenStart start);

/// Merges the states that no text tells apart (Hopcroft 1971). The start stays apart from the dead state.
CharacterAutomaton minimize(const CharacterAutomaton& automaton);

}  // namespace agw::compiler
