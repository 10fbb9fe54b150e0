#include "workbench/format/document.hpp"

#include <algorithm>
#include <utility>

#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::workbench::formatting {
namespace {

/// The first comment in what the lexer has skipped, or the empty text at the end of that.
std::string_view first_comment(std::string_view skipped) {
  skipped.remove_prefix(std::min(skipped.find('/'), skipped.size()));
  if (skipped.starts_with("/*")) return skipped.substr(0, skipped.find("*/", 2) + 2);
  skipped = skipped.substr(0, skipped.find('\n'));
  return skipped.substr(0, skipped.find_last_not_of(" \t\r") + 1);
}

}  // namespace

std::size_t column_after(std::size_t column, std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decode_utf8(text, offset);
    offset += character.length;
    if (character.code == '\n') {
      column = 0;
    } else if (character.code < 0x80 || !is_joining_character(character.code)) {
      ++column;
    }
  }
  return column;
}

Document::Document(std::string_view text, syntax::Tokens tokens)
    : tokens_(std::move(tokens)),
      tree_(syntax::concrete_tree(tokens_)),
      openings_(tree_.phrases.size()),
      closings_(tokens_.size()) {
  read_pieces(text);
  for (std::size_t token = 0; token < tokens_.size(); ++token) {
    std::optional<std::size_t>& opening = openings_[tree_.owners[token]];
    if (opens(token)) opening = token;
    if (closes(token) && opening) closings_[*opening] = token;
  }
}

void Document::read_pieces(std::string_view text) {
  std::size_t offset = 0;
  std::size_t column = 0;
  const auto add = [&](std::size_t begin, Piece piece) {
    const std::string_view space = text.substr(offset, begin - offset);
    piece.breaks = static_cast<std::size_t>(std::ranges::count(space, '\n'));
    piece.was_padded = piece.breaks == 0 && space.size() > 1;
    piece.written_column = column_after(column, space);
    if (piece.is_line_comment() && piece.breaks == 1 && pieces.size() > 1) {
      const Piece& last = pieces.back();
      piece.continues_comment = last.is_line_comment() && last.written_column == piece.written_column &&
                                (last.breaks == 0 || last.continues_comment);
    }
    column = column_after(piece.written_column, piece.text);
    offset = begin + piece.text.size();
    pieces.push_back(piece);
  };

  for (std::size_t token = 0; token < tokens_.size(); ++token) {
    const std::size_t begin = tokens_[token].span.begin;
    for (std::string_view comment; !(comment = first_comment(text.substr(offset, begin - offset))).empty();)
      add(static_cast<std::size_t>(comment.data() - text.data()),
          {.text = comment, .is_comment = true, .token = token});
    positions_.push_back(pieces.size());
    add(begin, {.text = tokens_[token].text, .token = token});
  }
}

const Phrase& Document::around(std::size_t token) const {
  const Phrase* phrase = &owner(token);
  while (phrase->begin == token && phrase != tree_.phrases.data()) phrase = &parent(*phrase);
  return *phrase;
}

bool holds_alternatives(const Phrase& phrase) {
  const std::string_view rule = phrase.rule;
  return rule == "production" || rule == "group" || rule == "lexiconDeclaration" || rule == "typeDeclaration";
}

std::size_t Document::find(const Phrase& phrase, std::string_view text) const {
  std::size_t token = phrase.begin;
  while (token < phrase.end && !(is(token, text) && &owner(token) == &phrase)) ++token;
  return token;
}

bool Document::starts_line(std::size_t token) const {
  if (token == 0) return true;
  for (std::size_t position = positions_[token - 1] + 1; position <= positions_[token]; ++position) {
    if (pieces[position].breaks > 0 || pieces[position].text.find('\n') != std::string_view::npos)
      return true;
  }
  return false;
}

bool Document::follows_comment(std::size_t token) const {
  return positions_[token] > 0 && pieces[positions_[token] - 1].is_comment;
}

std::string Document::text() const {
  std::string text;
  for (const Piece& piece : pieces) {
    text.append(piece.breaks, '\n')
        .append(piece.breaks > 0 ? piece.column : piece.spaces, ' ')
        .append(piece.text);
  }
  return text;
}

}  // namespace agw::workbench::formatting
