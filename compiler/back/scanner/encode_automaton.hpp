// Turns an automaton over characters into one over their UTF-8 bytes.
#pragma once

#include <optional>

#include "compiler/back/scanner/byte_automaton.hpp"
#include "compiler/back/scanner/character_automaton.hpp"

namespace agw::compiler {

/// Minimal if `automaton` is, and dead on every malformed sequence. Gives nothing if it is too large.
std::optional<ByteAutomaton> encode_automaton(const CharacterAutomaton& automaton, StateLimit limit);

}  // namespace agw::compiler
