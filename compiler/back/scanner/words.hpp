// Groups a grammar's lexicon entries by word, and writes them into the scanner's tables.
#pragma once

#include <span>

#include "compiler/back/scanner/literals.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

struct Grammar;

/// Fills `lexicon` and `unions`. The automaton already holds the literals.
void store_words(const Grammar& grammar, std::span<const LiteralRule> literals,
                 std::span<const ByteAutomaton* const> automata, TokenKinds& kinds, ScannerTables& tables,
                 Diagnostics& diagnostics);

}  // namespace agw::compiler
