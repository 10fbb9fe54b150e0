// Declares tokens and nonterminals, and resolves the names that refer to them.
#pragma once

#include "compiler/front/check/draft.hpp"
#include "compiler/front/lexicon/word_tables.hpp"

namespace agw::compiler::check {

/// A grammar's own token or nonterminal hides a token of the same name in the stdlib.
void declare_symbols(Draft& draft, const std::vector<WordTable>& tables);

void report_redeclared(Draft& draft, const syntax::Name& name, SymbolId earlier);

/// A text that is the same for all spellings of one literal token, such as `"if"i` and `"IF"i`.
std::string literal_key(std::string_view text, bool caseless);
std::string literal_key(const syntax::Symbol& literal);

/// Leaves the start absent where the main file is a module for others to import.
void choose_start(Draft& draft);

/// These never give an absent id. A literal is declared by its first use, and an undefined name gets an
/// error and a stand-in.
SymbolId resolve_symbol(Draft& draft, const syntax::Name& name);
SymbolId resolve_symbol(Draft& draft, const syntax::Symbol& symbol);

/// Known before any symbol is declared. Empty if there is none.
std::string default_start_name(Draft& draft);

}  // namespace agw::compiler::check
