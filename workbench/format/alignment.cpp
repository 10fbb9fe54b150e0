#include "workbench/format/alignment.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <span>

#include "workbench/format/indentation.hpp"

namespace agw::workbench::formatting {
namespace {

/// A piece that may be moved to the right, with the rest of its line.
struct Mark {
  Piece* piece = nullptr;
  const Phrase* family = nullptr;  ///< Only marks of one family are aligned with each other.
  std::size_t room = 0;            ///< The rightmost column at which its line still fits.
};

using Run = std::span<const Mark>;

/// Splits the run from the left into parts that can each have one column.
void align_run(Run run, std::size_t most_padding) {
  while (!run.empty()) {
    std::size_t least = run.front().piece->column;
    std::size_t column = least;
    std::size_t room = run.front().room;
    std::size_t size = 1;
    for (; size < run.size(); ++size) {
      const std::size_t own = run[size].piece->column;
      least = std::min(least, own);
      room = std::min(room, run[size].room);
      if (std::max(column, own) > room || std::max(column, own) - least > most_padding) break;
      column = std::max(column, own);
    }
    for (const Mark& mark : run.first(size)) mark.piece->spaces += column - mark.piece->column;
    run = run.subspan(size);
  }
}

/// Says whether a piece is a mark, by giving its family.
using MarkFinder = std::function<const Phrase*(const Document&, const Piece&)>;

struct Column {
  MarkFinder family_of;
  std::size_t most_padding;
  std::size_t widest_gap;  ///< In lines, between two marks of a run.
  bool is_optional;        ///< A run is aligned only if the author has padded one of its marks.
};

/// The first mark of each line, in runs that no blank line divides.
std::vector<std::vector<Mark>> find_runs(Document& document, const Column& column) {
  std::map<std::size_t, std::size_t> widths;
  for (const Piece& piece : document.pieces) widths[piece.line] = piece.end_column;

  std::vector<std::vector<Mark>> runs;
  Mark last;
  for (Piece& piece : document.pieces) {
    if (piece.breaks > 1) last = {};
    const Phrase* family =
        piece.breaks == 0 && &piece != document.pieces.data() ? column.family_of(document, piece) : nullptr;
    if (!family || (last.piece && last.piece->line == piece.line)) continue;
    if (last.family != family || piece.line - last.piece->line > column.widest_gap) runs.emplace_back();
    last = {&piece, family, piece.column + line_width - std::min(widths[piece.line], line_width)};
    runs.back().push_back(last);
  }
  return runs;
}

/// The `->` of a production that takes one line.
const Phrase* arrow_family(const Document& document, const Piece& piece) {
  if (piece.is_comment || !document.is(piece.token, "->")) return nullptr;
  const Phrase& production = document.owner(piece.token);
  return document.piece(production.end - 1).line == piece.line ? document.phrases().data() : nullptr;
}

/// The production or lexicon of an alternative that starts on the piece's line, and ends on it too.
const Phrase* holder_of_line(const Document& document, const Phrase& alternative, const Piece& piece) {
  const Phrase& holder = document.parent(alternative);
  const bool is_one_line = document.piece(alternative.begin - 1).line == piece.line &&
                           document.piece(alternative.end - 1).line == piece.line;
  const bool is_first =
      !document.is_bar(alternative.begin - 1) || document.starts_line(alternative.begin - 1);
  return is_one_line && is_first && holder.rule != "group" ? &holder : nullptr;
}

const Phrase* name_family(const Document& document, const Piece& piece) {
  if (piece.is_comment || !document.is(piece.token, "%", "marker") || !document.is(piece.token + 1, "as"))
    return nullptr;
  return holder_of_line(document, document.parent(document.parent(document.owner(piece.token))), piece);
}

const Phrase* block_family(const Document& document, const Piece& piece, std::string_view rule) {
  if (piece.is_comment || !document.is(piece.token, "{", "block")) return nullptr;
  const Phrase& alternative = document.parent(document.owner(piece.token));
  return alternative.rule == rule ? holder_of_line(document, alternative, piece) : nullptr;
}

}  // namespace

void align_columns(Document& document) {
  const auto blocks_of = [](std::string_view rule) {
    return [rule](const Document& all, const Piece& piece) { return block_family(all, piece, rule); };
  };
  const auto comments = [](const Document& all, const Piece& piece) {
    return piece.is_line_comment() ? all.phrases().data() : nullptr;
  };
  // From left to right, since each column moves those after it.
  const Column columns[] = {{arrow_family, 12, 1, true},
                            {name_family, 28, 1, true},
                            {blocks_of("alternative"), 28, 2, false},
                            {blocks_of("lexiconEntry"), 28, 1, true},
                            {comments, 60, 3, false}};
  for (const Column& column : columns) {
    for (const std::vector<Mark>& run : find_runs(document, column)) {
      const auto was_padded = [](const Mark& mark) { return mark.piece->was_padded; };
      if (!column.is_optional || std::ranges::any_of(run, was_padded)) align_run(run, column.most_padding);
    }
    place_pieces(document);
  }
}

}  // namespace agw::workbench::formatting
