// Takes the context-free base out of a compiled grammar.
#pragma once

#include "compiler/forms/compiled/compiled.hpp"
#include "workbench/transform/plain_grammar.hpp"

namespace agw::workbench::transform {

/// Repetition, groups and precedence have become rules. Every terminal of the scanner has a symbol, whether
/// or not a rule uses it. Nonterminals are numbered in the order of their first rules.
PlainGrammar plain_base(const Grammar& grammar, const Core& core, bool words_as_literals);

/// Whether the lexicon is small, and the same texts are accepted with its words as whole-word literals.
bool words_can_be_literals(const Grammar& grammar);

/// For each terminal of the kind `word`, the nonterminal that it is a word of.
IdVector<SymbolId, SymbolId> word_categories(const Grammar& grammar);

}  // namespace agw::workbench::transform
