// Cuts a Bison grammar into lexemes, up to its epilogue.
#pragma once

#include "workbench/import/conversion.hpp"

namespace agw::workbench::foreign::bison {

struct Lexeme {
  enum class Kind {
    name,
    character,
    string,
    number,
    directive,
    tag,        ///< `<int>`
    reference,  ///< `[name]`
    code,
    predicate,
    prologue,
    punctuation,
    separator,  ///< The first `%%`.
    end,
  };

  Kind kind = Kind::end;
  std::string text;  ///< For a character or a string this is its value, and for code it is empty.
  Span span;
  std::string comment_above;
  std::string comment_after;  ///< A comment that follows it on the same line.

  bool is(Kind wanted, std::string_view spelling) const { return kind == wanted && text == spelling; }
  bool is_symbol() const { return kind == Kind::name || kind == Kind::character || kind == Kind::string; }
};

/// The last is of the kind `end`. A comment that opens a leading prologue counts as one above it.
std::vector<Lexeme> read_lexemes(const Conversion& conversion);

}  // namespace agw::workbench::foreign::bison
