// Reads ANTLR's literals and sets of characters, with their escapes.
#pragma once

#include "workbench/import/antlr/syntax.hpp"
#include "workbench/import/cursor.hpp"

namespace agw::workbench::foreign::antlr {

/// At `'`. Half a surrogate pair is in no text, but can bound a range: alone, it comes as a set with one
/// range.
Element read_literal(Cursor& cursor, const Conversion& conversion);

/// At `[`.
Element read_set(Cursor& cursor, const Conversion& conversion);

/// The character of a literal that has exactly one.
std::optional<char32_t> sole_character(const Element& literal);

}  // namespace agw::workbench::foreign::antlr
