// `~`, `%not` and `%error`, each as a symbol.
//
// A guard is a nonterminal with one empty production that holds only at some places in the input. So every
// later stage treats it as syntax, and a grammar with none pays nothing.
#pragma once

#include "compiler/front/check/draft.hpp"

namespace agw::compiler::check {

SymbolId adjacency_guard(Draft& draft, Span span);

/// Reports any of the symbols that is not a token.
SymbolId exclusion_guard(Draft& draft, const std::vector<syntax::Symbol>& tokens);

SymbolId error_symbol(Draft& draft, Span span);

/// Once all productions are checked.
void add_guard_productions(Draft& draft);

SymbolId end_guard(Draft& draft, Span span);
/// Completes the guard of `%end`. That comes last, so that it counts as no use of the tokens.
void exclude_tokens_at_end(Grammar& grammar);

}  // namespace agw::compiler::check
