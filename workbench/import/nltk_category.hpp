// Reads a nonterminal of an NLTK feature grammar, such as `VP[NUM=?n, +AUX]/NP`.
#pragma once

#include "workbench/import/conversion.hpp"
#include "workbench/import/cursor.hpp"
#include "workbench/import/nltk_values.hpp"

namespace agw::workbench::foreign::nltk {

struct Category {
  Name name;
  Value features;
};

/// Python's `\w`, which NLTK uses, takes every kind of number, such as `²`.
bool is_name_character(char32_t code);

/// Skips white space within a line. A backslash at the end of a line joins the next one to it.
void skip_line_space(Cursor& cursor);

/// Adds its tagged structures to `tags`.
Category read_category(Cursor& cursor, Tags& tags, Conversion& conversion);

/// Whether the text has features, outside its words and comments, and so is no plain grammar.
bool has_features(Cursor cursor);

}  // namespace agw::workbench::foreign::nltk
