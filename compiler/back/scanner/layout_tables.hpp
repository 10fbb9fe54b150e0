// Gives the tokens of a `layout` their kinds, and finds the kinds of its brackets.
#pragma once

#include "compiler/back/scanner/token_kinds.hpp"
#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler {

bool has_layout(const Grammar& grammar);

/// Call it after all other kinds of tokens have been added, since it makes a table with an entry for each.
void store_layout(const Grammar& grammar, TokenKinds& kinds, ScannerTables& tables);

}  // namespace agw::compiler
