// ANTLR's `caseInsensitive`, where the flag `i` would mean something else.
#pragma once

#include "workbench/import/antlr/lexer_rules.hpp"

namespace agw::workbench::foreign::antlr {

bool has_letters(const Element& atom);

/// The flag holds for all the fragments of a pattern, and lets `[\u0080-\uFFFF]` match `k`, by way of the
/// Kelvin sign. Where either matters, this writes both cases of each letter, so that the rule needs no flag.
/// The rules that it calls must have their facts.
void settle_letter_case(Rule& rule, LexerRules& rules);

/// Needs the facts of the rules that it calls. `S E L E C T`, with `fragment S: [sS];` and so on, is "select"
/// in any case.
std::optional<Spelling> find_spelling(const Rule& rule, LexerRules& rules);

}  // namespace agw::workbench::foreign::antlr
