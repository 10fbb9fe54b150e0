// Rewrites the body of a lexer rule as a regular expression. Branches keep their order.
#pragma once

#include <functional>

#include "workbench/import/antlr/lexer_rules.hpp"

namespace agw::workbench::foreign::antlr {

/// The same texts, without needless groups or what matches nothing, and with a choice of single characters as
/// one set. A body stays a group with no repetition.
Element simplified(Element body);

/// These two need the facts of the rules that are called.
bool can_be_empty(const Element& element, LexerRules& rules);
/// A body for the texts of another that have a character.
Element without_empty_text(const Element& body, LexerRules& rules);

/// The ways through a body, told apart by whether a certain kind of element comes last.
struct Endings {
  Element marked;  ///< The ways in which one does, without it.
  Element others;
};

/// A mark inside a loop is not seen.
Endings split_endings(const Element& body, const std::function<bool(const Element&)>& is_mark,
                      LexerRules& rules);

}  // namespace agw::workbench::foreign::antlr
