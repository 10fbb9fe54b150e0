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
  bool shares_line = false;        ///< Another alternative follows on its line.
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

/// Whether the author has given all the marks one column, and their lines have room for that.
bool was_aligned(Run run) {
  const std::size_t room = std::ranges::min(run, {}, &Mark::room).room;
  return std::ranges::all_of(run, [&](const Mark& mark) {
    return mark.piece->written_column == run.front().piece->written_column && mark.piece->column <= room;
  });
}

/// Says whether a piece is a mark, by giving its family.
using MarkFinder = std::function<const Phrase*(const Document&, const Piece&)>;

struct Column {
  MarkFinder family_of;
  std::size_t most_padding;
  std::size_t widest_gap;  ///< In lines, between two marks of a run.
  bool is_optional;        ///< A run is aligned only if the author has padded one of its marks.
};

bool is_followed_by_bar(const Document& document, const Piece& piece) {
  if (piece.is_comment || !document.opens(piece.token)) return false;
  const std::size_t next = document.closing_of(piece.token) + 1;
  return document.is_bar(next) && !document.starts_line(next);
}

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
    last = {&piece, family, piece.column + line_width - std::min(widths[piece.line], line_width),
            is_followed_by_bar(document, piece)};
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

/// Where an alternative stands among those of its line. An empty first one does not count.
enum class Position { first, later };

Position position_after(const Document& document, std::size_t lead) {
  const bool is_later = document.is_bar(lead) && !document.starts_line(lead) && !document.is(lead - 1, "->");
  return is_later ? Position::later : Position::first;
}

/// The production or lexicon of an alternative that starts on the piece's line, and ends on it too.
const Phrase* holder_of_line(const Document& document, const Phrase& alternative, const Piece& piece,
                             Position position) {
  const Phrase& holder = document.parent(alternative);
  const std::size_t lead = alternative.begin - 1;
  const bool is_one_line =
      document.piece(lead).line == piece.line && document.piece(alternative.end - 1).line == piece.line;
  return is_one_line && position_after(document, lead) == position && holder.rule != "group" ? &holder
                                                                                             : nullptr;
}

const Phrase* name_family(const Document& document, const Piece& piece) {
  if (piece.is_comment || !document.is(piece.token, "%", "marker") || !document.is(piece.token + 1, "as"))
    return nullptr;
  const Phrase& alternative = document.parent(document.parent(document.owner(piece.token)));
  return holder_of_line(document, alternative, piece, Position::first);
}

MarkFinder blocks_of(std::string_view rule, Position position) {
  return [=](const Document& document, const Piece& piece) -> const Phrase* {
    if (piece.is_comment || !document.is(piece.token, "{", "block")) return nullptr;
    const Phrase& alternative = document.parent(document.owner(piece.token));
    return alternative.rule == rule ? holder_of_line(document, alternative, piece, position) : nullptr;
  };
}

/// A `|` after a block, between two alternatives of one line.
const Phrase* bar_family(const Document& document, const Piece& piece) {
  if (piece.is_comment || !document.is_bar(piece.token) || !document.is(piece.token - 1, "}")) return nullptr;
  const Phrase& holder = document.owner(piece.token);
  return holder.rule == "group" ? nullptr : &holder;
}

const Phrase* comment_family(const Document& document, const Piece& piece) {
  return piece.is_line_comment() ? document.phrases().data() : nullptr;
}

}  // namespace

void align_columns(Document& document) {
  // From left to right, since each column moves those after it.
  const Column columns[] = {{arrow_family, 12, 1, true},
                            {name_family, 28, 1, true},
                            {blocks_of("alternative", Position::first), 28, 2, false},
                            {blocks_of("lexiconEntry", Position::first), 28, 1, true},
                            {bar_family, 20, 1, true},
                            {blocks_of("alternative", Position::later), 12, 1, true},
                            {blocks_of("lexiconEntry", Position::later), 12, 1, true},
                            {comment_family, 60, 3, false}};
  const auto was_padded = [](const Mark& mark) { return mark.piece->was_padded; };
  for (const Column& column : columns) {
    for (const std::vector<Mark>& run : find_runs(document, column)) {
      const bool is_optional = column.is_optional || std::ranges::any_of(run, &Mark::shares_line);
      if (is_optional && std::ranges::none_of(run, was_padded)) continue;
      align_run(run, was_aligned(run) ? line_width : column.most_padding);
    }
    place_pieces(document);
  }
}

}  // namespace agw::workbench::formatting
