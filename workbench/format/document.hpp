// A grammar file as the formatter sees it: tokens and comments in a row, with the white space before each.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/front/syntax/concrete.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::formatting {

using Phrase = syntax::ConcreteTree::Phrase;

inline constexpr std::size_t indent_step = 2;
inline constexpr std::size_t line_width = 120;

/// Whether its own `|`s stand between alternatives, words or constructors.
bool holds_alternatives(const Phrase& phrase);

/// A token or a comment.
struct Piece {
  std::string_view text;
  bool is_comment = false;
  std::size_t token = 0;   ///< The token itself, or the next one after a comment.
  std::size_t breaks = 0;  ///< The line ends before it. Two leave a blank line.
  std::size_t spaces = 0;  ///< Before it, if it starts no line.

  std::size_t written_column = 0;  ///< Where the author put it.
  bool was_padded = false;         ///< The author put more than one space before it.
  bool continues_comment = false;  ///< The author started its line under a comment that ends the line before.

  // Where it stands, once it has been placed. All count from 0.
  std::size_t line = 0;
  std::size_t column = 0;
  std::size_t end_column = 0;
  std::size_t indent = 0;  ///< That of its line.

  bool is_line_comment() const { return is_comment && text.starts_with("//"); }
};

/// Tokens are given by their numbers. The last one is the end of the file, and has no text.
class Document {
 public:
  /// The text has LF line ends and no syntax error, and must outlive this. The tokens point into it.
  Document(std::string_view text, syntax::Tokens tokens);

  std::vector<Piece> pieces;

  std::size_t token_count() const { return tokens_.size(); }
  const std::vector<Phrase>& phrases() const { return tree_.phrases; }
  const Phrase& owner(std::size_t token) const { return tree_.phrases[tree_.owners[token]]; }
  const Phrase& parent(const Phrase& phrase) const { return tree_.phrases[phrase.parent]; }
  /// The innermost phrase that holds the token and the one before it.
  const Phrase& around(std::size_t token) const;

  bool is(std::size_t token, std::string_view text) const { return tokens_[token].is(text); }
  bool is(std::size_t token, std::string_view text, std::string_view rule) const {
    return is(token, text) && owner(token).rule == rule;
  }
  bool opens(std::size_t token) const { return is(token, "(") || is(token, "[") || is(token, "{"); }
  bool closes(std::size_t token) const { return is(token, ")") || is(token, "]") || is(token, "}"); }
  bool is_bar(std::size_t token) const { return is(token, "|") && holds_alternatives(owner(token)); }

  /// The bracket that the phrase itself opens, if any, and the one that closes a bracket.
  std::optional<std::size_t> opening_of(const Phrase& phrase) const { return openings_[index_of(phrase)]; }
  std::size_t closing_of(std::size_t opening) const { return closings_[opening]; }
  /// The first token of this spelling that the phrase holds directly, or its end.
  std::size_t find(const Phrase& phrase, std::string_view text) const;

  Piece& piece(std::size_t token) { return pieces[positions_[token]]; }
  const Piece& piece(std::size_t token) const { return pieces[positions_[token]]; }
  /// Whether a line ends between the token and the one before it.
  bool starts_line(std::size_t token) const;
  bool follows_comment(std::size_t token) const;

  /// With LF line ends. Every piece must have been placed.
  std::string text() const;

 private:
  std::size_t index_of(const Phrase& phrase) const {
    return static_cast<std::size_t>(&phrase - tree_.phrases.data());
  }
  void read_pieces(std::string_view text);

  syntax::Tokens tokens_;
  syntax::ConcreteTree tree_;
  std::vector<std::size_t> positions_;  ///< Of each token among the pieces.
  std::vector<std::optional<std::size_t>> openings_;
  std::vector<std::size_t> closings_;
};

/// The column after `text`, if it starts at `column`.
std::size_t column_after(std::size_t column, std::string_view text);

}  // namespace agw::workbench::formatting
