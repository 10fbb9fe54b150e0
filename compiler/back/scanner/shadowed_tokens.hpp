// Warns of patterns that never make a token, because literals or lexicon words take all that they match.
#pragma once

#include "compiler/back/scanner/byte_automaton.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

struct Grammar;

/// `tables` are complete, and hold `automaton`.
void warn_of_shadowed_tokens(const Grammar& grammar, const ByteAutomaton& automaton,
                             const ScannerTables& tables, Diagnostics& diagnostics);

}  // namespace agw::compiler
