// Adds a grammar's literals to the automaton of its patterns.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "compiler/back/scanner/byte_automaton.hpp"
#include "compiler/back/scanner/state_limit.hpp"
#include "compiler/back/scanner/token_kinds.hpp"

namespace agw::compiler {

struct LiteralRule {
  std::vector<std::string> spellings;  ///< As `spellings_of` gives them.
  Offer offer;
  bool caseless = false;
};

/// Keeps a minimal automaton minimal, apart from states that can no longer be reached.
/// Returns false if the automaton grows too large.
bool add_literals(ByteAutomaton& automaton, std::span<const LiteralRule> literals, TokenKinds& kinds,
                  StateLimit limit);

}  // namespace agw::compiler
