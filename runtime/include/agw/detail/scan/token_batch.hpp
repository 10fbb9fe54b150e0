// Tokens that have been cut ahead of the scanner, many at once, with no branch on the text.
//
// A batch only saves time. It holds what the scanner's own loop would give, and stops at each token that the
// automaton's last state does not decide. The scanner reads that one itself, and may then join the batch
// again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>

#include "agw/detail/scan/scanner_tables.hpp"

namespace agw::detail {

class TransitionTable;

/// A copy starts empty, since most copies of a scanner read few tokens or none.
class TokenBatch {
 public:
  TokenBatch() = default;
  TokenBatch(const TokenBatch&) noexcept {}
  TokenBatch& operator=(const TokenBatch& other) noexcept {
    if (this != &other) forget();
    return *this;
  }

  /// Tokens lie side by side up to an entry that is none.
  static bool is_token(const Token& entry) { return entry.kind < ScanOutcome::first_effect; }
  static constexpr Token stop{.kind = ScanOutcome::nothing};

  bool has_next() const { return is_token(*next_); }
  /// The entry before it has the end of the token before it.
  const Token& take() { return *next_++; }
  /// Counts the tokens up to this one as taken.
  void take_through(const Token* last) { next_ = last + 1; }

  /// Stops giving tokens, as it must whenever the scanner moves by other means.
  void leave() {
    if (next_ == &stop) return;
    credit_ += static_cast<std::size_t>(next_ - passed_);
    passed_ = std::exchange(next_, &stop);
  }
  /// For when the text has changed.
  void forget();
  /// Goes on after a token that ends at `offset`, if this batch has one. Beyond the batch it cuts the next,
  /// if that is likely to pay.
  void join(const TransitionTable& transitions, std::string_view text, std::size_t offset) {
    leave();
    if (offset < end_) {
      if (&transitions == transitions_) rejoin(offset);
    } else if (credit_ >= short_window_credit) {
      cut(transitions, text, offset);
    }
  }

  /// For a scanner with a layout: the token or skip at `offset`, or null if the batch does not have it.
  const Token* match_at(const TransitionTable& transitions, std::string_view text, std::size_t offset) {
    join(transitions, text, offset);
    const Token* const match = has_next() || next_->kind == ScanOutcome::skip ? &take() : nullptr;
    leave();
    return match;
  }

  // The scanner tells of each token that it has read itself.
  void note_plain_token() { ++credit_; }
  void note_general_token() { credit_ -= credit_ < general_cost ? credit_ : general_cost; }

 private:
  // The credit that a window takes. A scanner that keeps changing its mode, or is soon dropped, never earns
  // it.
  static constexpr std::size_t short_window_credit = 16;
  static constexpr std::size_t long_window_credit = 128;
  static constexpr std::size_t most_credit = 256;
  static constexpr std::size_t general_cost = 3;

  struct Free {
    void operator()(Token* entries) const { ::operator delete(entries); }
  };

  void rejoin(std::size_t offset);
  void cut(const TransitionTable& transitions, std::string_view text, std::size_t offset);

  const Token* next_ = &stop;
  std::size_t end_ = 0;            ///< No new batch is cut before this offset, at which the last entry ends.
  const Token* passed_ = nullptr;  ///< The first entry that was ahead when the scanner last joined or left.
  const TransitionTable* transitions_ = nullptr;
  /// Grows with the tokens that a batch could give, and shrinks with those that it could not.
  std::size_t credit_ = 0;
  std::unique_ptr<Token[], Free> entries_;
};

}  // namespace agw::detail
