// Gives the tokens of a `layout` their kinds, and finds the kinds of its brackets.
#pragma once

#include "compiler/back/scanner/token_kinds.hpp"
#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler {

bool has_layout(const Grammar& grammar);

/// Once all other kinds are there.
void store_layout(const Grammar& grammar, TokenKinds& kinds, ScannerTables& tables);

}  // namespace agw::compiler
