// Cuts a text into tokens by longest match, in linear time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "agw/detail/scan/dead_ends.hpp"
#include "agw/detail/scan/layout.hpp"
#include "agw/detail/scan/scanner_tables.hpp"
#include "agw/detail/scan/seen_runs.hpp"
#include "agw/detail/scan/syntax_context.hpp"
#include "agw/detail/scan/token.hpp"
#include "agw/detail/scan/token_batch.hpp"

namespace agw::detail {

/// Runs the action of an `until` on an opening's text. May throw Failure or LimitReached.
using CloseToken = std::function<std::string(ActionId, std::string_view opening)>;

/// Tokens that come from elsewhere, by their numbers.
class TokenSource {
 public:
  virtual ~TokenSource() = default;
  virtual Token at(std::uint32_t position) = 0;
};

/// Borrows the tables and the text. The text needs no terminator, and need not be valid UTF-8.
/// A copy goes on from the same place.
class Scanner {
 public:
  /// Without `close`, a token with an `until` ends with its opening.
  Scanner(const ScannerTables& tables, std::string_view text, CloseToken close = {});

  /// Goes on after a lexical error, and keeps giving the end of input. LimitReached passes through.
  Token next();

  // In place of `next`, for a loop that keeps its place in a register. It may step from a token to the entry
  // after it for as long as `TokenBatch::is_token` holds. The entry before a token has the previous one's
  // end.

  /// Gives a place for the token that the scanner gave last.
  const Token* hold(const Token& token, std::size_t previous_end) {
    held_[0].end = previous_end;
    held_[1] = token;
    return &held_[1];
  }
  /// Tells how far the loop has stepped. It must, before the scanner is used in another way.
  void stand_after(const Token* last) {
    if (last == &held_[1]) return;
    batch_.take_through(last);
    offset_ = last->end;
  }
  /// Where the loop can step no further.
  const Token* read_after(const Token* last);

  /// Call these before the first `next`.
  void start_in(std::uint32_t mode);
  void log_to(ScanLog& log) { log_ = &log; }
  /// For contextual tables. With a null context they give the longest match of all; with another, the scanner
  /// must not be copied.
  void follow(SyntaxContext* context);
  /// Gives these tokens, of which the last is the end of input, in place of scanning. It borrows them.
  void replay(std::span<const Token> tokens);

  std::uint32_t mode() const { return open_.mode; }
  /// How many modes have been pushed, and not yet popped.
  std::size_t depth() const { return suspended_.size(); }

  /// In place of `next`: gives each skip too, with the kind `ScanOutcome::skip`, and makes no layout.
  Token next_token_or_skip();
  bool at_line_start() const { return layout_ && layout_->at_line_start(); }

  /// All that the scanner has done depends only on the bytes before this offset. It lies beyond the text if
  /// the end of the text played a part.
  std::size_t reach() const;
  /// Goes on in another text, which has the same bytes before `reach()`.
  void rebind(std::string_view text);

  // For recovery.

  /// Gives the source's tokens from `position` up to `end` first, and only then goes on in the text.
  void read_from(TokenSource& source, std::uint32_t position, std::uint32_t end);
  /// Lets the caller make the tokens of the layout, or take that work back.
  std::optional<Layout> exchange_layout(std::optional<Layout> layout);
  /// For a scanner that has given up its layout: the next token, or the next skip that the layout must see.
  Token next_or_skip();
  /// The number of entries that a copy takes.
  std::size_t state_size() const;

 private:
  /// A match that a contextual scanner may take. Of two that are equally long, the lower rank wins.
  struct Candidate {
    enum class Rank : std::uint8_t { literal_or_word, pattern, skip };

    Token token;
    Rank rank;
  };

  const Token& take_from_batch() {
    const Token& token = batch_.take();
    offset_ = token.end;
    return token;
  }
  bool joins_batch();
  /// Keeps `next` off the batch and the fast loop, at least for the next token.
  void turn_to_general_path() {
    general_until_ = SIZE_MAX;
    batch_.leave();
  }
  Token next_outside_batch();
  Token next_alone();
  Token next_in_general();
  Token next_in_layout();
  Token match_in_layout();
  /// A token, a skip or the end of input.
  Token advance();
  ScanMatch match_automaton(std::size_t begin);
  Token match_token(std::size_t begin);
  Token unknown_word(std::size_t begin) const;
  std::uint32_t unite_kinds(std::uint32_t literals, std::uint32_t word) const;
  Token end_of_input();
  Token act(Token token, const ScanAction& action);
  /// After a skip with `more`.
  Token join_next_matches(Token start);
  Token run_to_closing(Token opening, std::uint32_t closing);
  Token fault(Token token, ScanFault fault);

  Token match_in_context(std::size_t begin);
  void run_for_all_matches(std::size_t begin);
  void list_candidates(std::size_t begin);
  void list_words(std::size_t begin);
  bool is_allowed(Token token);

  const ScannerTables* tables_;
  const ScannerIndex* index_;
  const TransitionTable* transitions_;  ///< Of the present mode.
  std::string_view text_;
  std::size_t offset_ = 0;
  /// Before this offset the fast loop cannot be used, since a dead end, a lexicon word or the layout may
  /// apply.
  std::size_t general_until_ = 0;
  std::size_t looked_until_ = 0;  ///< How far the search for a longer match has gone.
  bool is_general_ = false;       ///< The mode's automaton alone does not say where a token ends.
  DeadEnds dead_ends_;
  OpenMode open_;
  std::vector<OpenMode> suspended_;  ///< The modes below the present one.
  std::optional<Layout> layout_;
  CloseToken close_;
  ScanLog* log_ = nullptr;
  SyntaxContext* context_ = nullptr;
  std::span<const Token> replayed_;
  SeenRuns seen_runs_;
  std::vector<Candidate> candidates_;
  TokenSource* source_ = nullptr;
  std::uint32_t source_position_ = 0;
  std::uint32_t source_end_ = 0;
  TokenBatch batch_;
  std::array<Token, 3> held_{Token(), Token(), TokenBatch::stop};  ///< The middle one is the token.
};

[[gnu::always_inline]] inline Token Scanner::next() {
  return batch_.has_next() ? take_from_batch() : next_outside_batch();
}

}  // namespace agw::detail
