#include "workbench/format/line_breaks.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "workbench/format/spacing.hpp"

namespace agw::workbench::formatting {
namespace {

void start_line(Document& document, std::size_t token) {
  if (!document.starts_line(token)) document.piece(token).breaks = 1;
}

bool must_join(const Document& document, std::size_t token) {
  if (document.follows_comment(token)) return false;
  if (document.is(token, ";")) return !holds_alternatives(document.owner(token));
  if (document.opens(token - 1)) return document.closes(token);
  return is_attached(document, token) && !document.closes(token) && !document.is(token, ".", "suffix");
}

/// A `|` that ends a line goes to the start of the next, unless an empty alternative lies beside it.
void move_bar(Document& document, std::size_t bar) {
  const std::size_t next = bar + 1;
  if (!document.starts_line(next) || document.is_bar(next) || document.is(next, ";") || document.closes(next))
    return;
  if (document.follows_comment(next) || (!document.starts_line(bar) && document.is(bar - 1, "->"))) return;
  const std::size_t breaks = std::exchange(document.piece(next).breaks, 0);
  if (!document.starts_line(bar)) document.piece(bar).breaks = breaks;
}

/// Gives each statement a line, and the `}` another.
void open_block(Document& document, std::size_t opening) {
  const Phrase& block = document.owner(opening);
  for (std::size_t token = opening + 1; token < block.end; ++token) {
    if (&document.around(token) == &block) start_line(document, token);
  }
}

bool is_outer_bar(const Document& document, std::size_t token) {
  return document.is_bar(token) && document.owner(token).rule != "group";
}

/// Not one of a branch in a group, and not one that is empty.
bool opens_outer_block(const Document& document, std::size_t token) {
  return document.is(token, "{", "block") && !document.closes(token + 1) &&
         document.parent(document.parent(document.owner(token))).rule != "group";
}

}  // namespace

void tidy_line_breaks(Document& document) {
  for (Piece& piece : document.pieces) piece.breaks = std::min<std::size_t>(piece.breaks, 2);
  for (std::size_t token = 1; token < document.token_count(); ++token) {
    if (document.around(token).rule == "module") {
      start_line(document, token);
    } else if (must_join(document, token)) {
      document.piece(token).breaks = 0;
    }
  }
  for (std::size_t token = 1; token < document.token_count(); ++token) {
    if (document.is_bar(token)) move_bar(document, token);
    if (document.is(token, "{", "block") && document.starts_line(token + 1)) open_block(document, token);
  }
  document.pieces.back().breaks = 1;
  document.pieces.front().breaks = 0;
}

bool break_long_lines(Document& document) {
  struct Line {
    std::size_t width = 0;
    std::vector<std::size_t> bars;
    std::optional<std::size_t> block;
  };
  std::map<std::size_t, Line> lines;
  for (std::size_t token = 0; token + 1 < document.token_count(); ++token) {
    Line& line = lines[document.piece(token).line];
    line.width = document.piece(token).end_column;
    if (is_outer_bar(document, token) && !document.starts_line(token)) line.bars.push_back(token);
    if (opens_outer_block(document, token) && !document.starts_line(token + 1)) line.block = token;
  }

  bool has_broken = false;
  for (const auto& [number, line] : lines) {
    if (line.width <= line_width) continue;
    has_broken |= !line.bars.empty() || line.block;
    for (const std::size_t bar : line.bars) start_line(document, bar);
    if (line.bars.empty() && line.block) open_block(document, *line.block);
  }
  return has_broken;
}

}  // namespace agw::workbench::formatting
