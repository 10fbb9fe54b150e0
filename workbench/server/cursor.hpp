// What stands around the cursor, as far as tokens can tell: the word, the declaration, and the children in
// scope.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "workbench/server/project.hpp"

namespace agw::workbench::server {

/// A name that can stand before a `.`: `self`, a label, or a child's own name.
struct Owner {
  std::string name;
  std::vector<std::string> symbols;  ///< Several for a group. A literal is there with its quotes.
};

struct Cursor {
  Cursor(const Project& project, std::string path, std::size_t saved_offset);

  const Project& project;
  std::string path;
  const ScannedFile& file;
  std::size_t offset;
  /// The token that the cursor is in or just after, if that is a word, and otherwise the next token.
  std::size_t token;
  std::size_t word_begin;   ///< The same as `offset` if there is no word.
  std::size_t declaration;  ///< Its first token, or `token` if one starts here.

  bool starts_declaration() const { return declaration == token; }
  std::string_view keyword() const { return file.keyword(declaration); }
  /// Whether the token that many before the word, and in its declaration, is this.
  bool follows(std::string_view text, std::size_t distance = 1) const {
    return token >= declaration + distance && file.is(token - distance, text);
  }
  /// The innermost bracket that is open, or `ScannedFile::none`.
  std::size_t bracket() const {
    return starts_declaration() ? ScannedFile::none : file.open_after(token - 1);
  }
  /// The `{` of the block of statements that it is in, or `ScannedFile::none`.
  std::size_t block() const;

  bool is_in_comment() const;
  /// Whether it is in a string, a pattern or a number.
  bool is_in_literal() const;

  /// The children, and then `self`.
  std::vector<Owner> owners() const;
};

}  // namespace agw::workbench::server
