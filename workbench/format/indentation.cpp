#include "workbench/format/indentation.hpp"

#include <algorithm>
#include <map>

namespace agw::workbench::formatting {
namespace {

/// It reads the places only of tokens before the one that it is asked about.
class Indenter {
 public:
  explicit Indenter(const Document& document) : document_(document) {
    for (std::size_t token = 0; token < document.token_count(); ++token) {
      if (document.is_bar(token) && document.starts_line(token))
        first_stacked_bars_.emplace(&document.owner(token), token);
    }
  }

  /// A comment before a closing bracket stands with the items.
  std::size_t indentation(std::size_t token, bool is_comment) const {
    const Phrase* phrase = &document_.around(token);
    std::optional<std::size_t> found;
    while (!(found = within(*phrase, token, is_comment))) phrase = &document_.parent(*phrase);
    if (holds_alternatives(*phrase) || phrase->rule == "block" || phrase->rule == "module") return *found;

    // What would pass the margin if it were aligned hangs instead.
    return *found + width_from(token) <= line_width ? *found
                                                    : std::min(*found, base(phrase->begin) + indent_step);
  }

 private:
  /// Of the rest of the token's line, without its comments.
  std::size_t width_from(std::size_t token) const {
    std::size_t width = column_after(0, document_.piece(token).text);
    while (++token < document_.token_count() && !document_.starts_line(token))
      width = column_after(width + document_.piece(token).spaces, document_.piece(token).text);
    return width;
  }

  std::size_t column(std::size_t token) const { return document_.piece(token).column; }

  /// What hangs from the token is measured against this: its line, or its statement if that starts on the
  /// line.
  std::size_t base(std::size_t token) const {
    const Piece& piece = document_.piece(token);
    for (const Phrase* phrase = &document_.owner(token);
         phrase->rule != "module" && document_.piece(phrase->begin).line == piece.line;
         phrase = &document_.parent(*phrase)) {
      if (phrase->rule == "statement") return column(phrase->begin);
    }
    return piece.indent;
  }

  /// Absent where the phrase around this one decides.
  std::optional<std::size_t> within(const Phrase& phrase, std::size_t token, bool is_comment) const {
    const std::string_view rule = phrase.rule;
    if (rule == "module") return 0;
    if (holds_alternatives(phrase)) return among_alternatives(phrase, token);
    if (const auto opening = document_.opening_of(phrase);
        opening && *opening < token && token <= document_.closing_of(*opening)) {
      return in_brackets(phrase, *opening, token == document_.closing_of(*opening) && !is_comment);
    }
    if (rule == "expression" || rule == "expressionBeforeIn" || rule == "operand")
      return in_chain(phrase, token);
    if (rule == "ifPrefix")
      return column(first_if(phrase)) + (&document_.owner(token) == &phrase ? 0 : indent_step);
    if (rule == "marker" && token > phrase.begin + 2) return column(phrase.begin + 2);
    if (rule == "letPrefix") return column(phrase.begin) + (document_.is(token, "in") ? 0 : indent_step);
    if (rule == "names" || rule == "pattern") return column(phrase.begin);
    if (rule == "statement" || rule == "arm" || rule == "partitionClass")
      return column(phrase.begin) + indent_step;
    if (rule == "argument" || rule == "entry" || rule == "matchExpression")
      return base(phrase.begin) + indent_step;
    if (rule == "declaration") return indent_step;
    return std::nullopt;
  }

  std::size_t in_brackets(const Phrase& phrase, std::size_t opening, bool is_closing) const {
    if (!document_.starts_line(opening + 1)) return column(is_closing ? opening : opening + 1);
    std::size_t outer = base(phrase.begin);
    if (phrase.rule == "block" && !document_.starts_line(opening)) {
      const Phrase& holder = document_.parent(document_.parent(phrase));
      outer = has_stacked_bars(holder) || holder.rule == "group" ? alternative_column(holder) : 0;
    }
    return is_closing ? outer : outer + indent_step;
  }

  bool has_stacked_bars(const Phrase& holder) const { return first_stacked_bars_.contains(&holder); }

  /// The `->`, `=` or `(` before the first alternative.
  std::size_t lead_of(const Phrase& holder) const {
    return document_.find(holder, holder.rule == "group" ? "(" : holder.rule == "production" ? "->" : "=");
  }

  std::size_t bar_column(const Phrase& holder) const {
    const std::size_t lead = lead_of(holder);
    if (holder.rule == "group")
      return document_.starts_line(lead + 1) ? alternative_column(holder_of(holder)) : column(lead);
    const bool has_empty_first = holder.rule == "production" && document_.is_bar(lead + 1);
    if (document_.is_bar(lead + 1) && !document_.starts_line(lead + 1)) return column(lead + 1);
    if (document_.starts_line(lead + 1) && !has_empty_first) return indent_step;
    // A long lexicon may keep its bars at the margin.
    if (holder.rule == "lexiconDeclaration" && has_stacked_bars(holder) &&
        document_.piece(first_stacked_bars_.at(&holder)).written_column == indent_step) {
      return indent_step;
    }
    return document_.piece(lead).end_column - 1;
  }

  const Phrase& holder_of(const Phrase& group) const {
    const Phrase* phrase = &document_.parent(group);
    while (phrase->rule != "alternative") phrase = &document_.parent(*phrase);
    return document_.parent(*phrase);
  }

  /// Where the text of an alternative starts.
  std::size_t alternative_column(const Phrase& holder) const {
    const std::size_t lead = lead_of(holder);
    if (holder.rule == "group" && !document_.starts_line(lead + 1))
      return column(lead) + (has_stacked_bars(holder) ? 2 : 1);
    if (holder.rule == "group" || has_stacked_bars(holder)) return bar_column(holder) + 2;
    return holder.rule == "production" && !document_.starts_line(lead + 1) ? bar_column(holder) + 2
                                                                           : indent_step;
  }

  std::size_t among_alternatives(const Phrase& holder, std::size_t token) const {
    if (token <= lead_of(holder)) return indent_step;
    if (&document_.owner(token) == &holder) return bar_column(holder);
    // A block hangs under the symbols of its alternative, so that it is not taken for more of them.
    const Phrase& owner = document_.owner(token);
    const bool hangs = owner.rule == "block" && document_.parent(owner).begin < token;
    return alternative_column(holder) + (hangs ? indent_step : 0);
  }

  /// The `if`, `let` or `fun` whose last part the token lies in or ends, within one chain of operators.
  const Phrase* last_prefix(const Phrase& chain, std::size_t token) const {
    for (std::size_t last = token; last-- > chain.begin;) {
      const Phrase& owner = document_.owner(last);
      if (owner.rule != "ifPrefix" && owner.rule != "letPrefix" && owner.rule != "lambdaPrefix") continue;
      const Phrase& operand = document_.parent(document_.parent(owner));
      if (&operand == &chain || &document_.parent(operand) == &chain) return &owner;
    }
    return nullptr;
  }

  /// In `if a then b else if c`, both `else`s stand under the first `if`.
  std::size_t first_if(const Phrase& prefix) const {
    std::size_t first = prefix.begin;
    while (document_.is(first - 1, "else", "ifPrefix") && !document_.starts_line(first))
      first = document_.owner(first - 1).begin;
    return first;
  }

  std::size_t in_chain(const Phrase& chain, std::size_t token) const {
    const Phrase* prefix = last_prefix(chain, token);
    const std::size_t start = prefix ? prefix->end : chain.begin;
    if (start < token) return chain.rule == "operand" ? column(start) + indent_step : column(start);
    if (prefix->rule == "ifPrefix") return column(first_if(*prefix)) + indent_step;
    if (prefix->rule == "lambdaPrefix") return base(prefix->begin) + indent_step;
    // Of several `let`s on one line, the first counts.
    std::size_t first = prefix->begin;
    while (document_.is(first - 1, "in", "letPrefix") && !document_.starts_line(first))
      first = document_.owner(first - 1).begin;
    return column(first);
  }

  const Document& document_;
  std::map<const Phrase*, std::size_t> first_stacked_bars_;  ///< The first `|` that starts a line.
};

}  // namespace

void place_pieces(Document& document) {
  const Indenter indenter(document);
  const Piece start;
  const Piece* last = &start;
  std::size_t line = 0;
  for (Piece& piece : document.pieces) {
    if (piece.breaks == 0) {
      piece.column = last->end_column + piece.spaces;
      piece.indent = last->indent;
    } else {
      piece.column =
          piece.continues_comment ? last->column : indenter.indentation(piece.token, piece.is_comment);
      piece.indent = piece.column;
    }
    piece.line = line + piece.breaks;
    piece.end_column = column_after(piece.column, piece.text);
    line = piece.line + static_cast<std::size_t>(std::ranges::count(piece.text, '\n'));
    last = &piece;
  }
}

}  // namespace agw::workbench::formatting
