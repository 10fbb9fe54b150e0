// Cuts a text into tokens by longest match, in linear time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "runtime/scan/dead_ends.hpp"
#include "runtime/scan/scanner_tables.hpp"
#include "runtime/scan/token.hpp"
#include "runtime/scan/transition_table.hpp"

namespace agw {

/// Borrows the tables and the text. The text needs no terminator, and need not be valid UTF-8.
class Scanner {
 public:
  /// All that decides the tokens to come.
  struct State {
    std::size_t offset = 0;
  };

  Scanner(const ScannerTables& tables, std::string_view text);

  /// Goes on after a lexical error, and keeps giving the end of input.
  Token next();

  State state() const { return {offset_}; }
  void restore(State state) { offset_ = state.offset; }

 private:
  struct Match {
    std::size_t end = 0;
    std::uint32_t kind = ScanOutcome::nothing;
    bool literal = false;
  };

  Token next_in_general();
  Match match_automaton(std::size_t begin);
  Token match_token(std::size_t begin);

  const ScannerTables* tables_;
  const ScannerIndex* index_;
  const TransitionTable* transitions_;
  std::string_view text_;
  std::size_t offset_ = 0;
  std::size_t general_until_ = 0;  ///< Before this offset, a dead end or a lexicon word may apply.
  DeadEnds dead_ends_;
};

// Nearly always the automaton stops in a state that decides the token, so this loop remembers no earlier
// match. Where it does not, the general path reads the token again.
[[gnu::always_inline]] inline Token Scanner::next() {
  if (offset_ < general_until_) [[unlikely]]
    return next_in_general();

  const TransitionTable& transitions = *transitions_;
  const std::string_view text = text_;
  std::size_t offset = offset_;
  for (;;) {
    const std::size_t begin = offset = transitions.skip_blanks(text, offset);
    TransitionTable::Row row = transitions.start();
    for (; offset != text.size(); ++offset) {
      const TransitionTable::Row target = transitions.step(row, text[offset]);
      if (target == TransitionTable::dead) break;
      row = target;
    }

    const std::uint32_t verdict = transitions.verdict(row);
    if (verdict < ScanOutcome::skip) [[likely]] {
      offset_ = offset;
      return {begin, offset, verdict, Token::no_word};
    }
    if (verdict == ScanOutcome::nothing) [[unlikely]] {
      offset_ = begin;
      return next_in_general();
    }
  }
}

}  // namespace agw
