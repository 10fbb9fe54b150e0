// A grammar's tokens, in the compact form that the compiler builds and generated C++ holds.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "runtime/scan/token.hpp"

namespace agw {

/// What the text that leads to a state of the automaton is: token kinds, or one of the two constants.
struct ScanOutcome {
  static constexpr std::uint32_t nothing = UINT32_MAX;
  static constexpr std::uint32_t skip = UINT32_MAX - 1;

  std::uint32_t literals = nothing;
  std::uint32_t patterns = nothing;  ///< Applies where no literal does.

  friend auto operator<=>(const ScanOutcome&, const ScanOutcome&) = default;
  static auto fields(auto& self) { return std::tie(self.literals, self.patterns); }
};

/// The bytes from `first` to `last` lead to the state `target`.
struct ScanEdge {
  std::uint8_t first = 0;
  std::uint8_t last = 0;
  std::uint32_t target = 0;

  friend auto operator<=>(const ScanEdge&, const ScanEdge&) = default;
  static auto fields(auto& self) { return std::tie(self.first, self.last, self.target); }
};

struct ScanState {
  static constexpr std::uint32_t dead = 0;
  static constexpr std::uint32_t start = 1;

  ScanOutcome outcome;
  std::uint32_t change_count = 0;  ///< How many of `ScannerTables::changes` are this state's.

  static auto fields(auto& self) { return std::tie(self.outcome, self.change_count); }
};

/// The kind of a token that is both a literal and a lexicon word.
struct KindUnion {
  std::uint32_t literals = 0;
  std::uint32_t word = 0;
  std::uint32_t both = 0;

  friend auto operator<=>(const KindUnion&, const KindUnion&) = default;
  static auto fields(auto& self) { return std::tie(self.literals, self.word, self.both); }
};

struct ScannerIndex;

/// Holds the index that is built on first use. Threads may share one; a copy starts empty.
class ScannerIndexCache {
 public:
  ScannerIndexCache() = default;
  ScannerIndexCache(const ScannerIndexCache&) noexcept {}
  ScannerIndexCache& operator=(const ScannerIndexCache&) noexcept;
  ~ScannerIndexCache();

 private:
  friend struct ScannerTables;
  mutable std::atomic<const ScannerIndex*> index_ = nullptr;
};

/// The members must not change after the first use.
struct ScannerTables {
  /// A token's kind is the sorted set of terminals that it offers. The first two kinds offer none.
  std::vector<std::vector<SymbolId>> kinds{{}, {}};
  /// One minimal automaton over UTF-8 bytes, for all literals, patterns and skips.
  std::vector<ScanState> states{{}, {}};
  /// For each state in turn, where its transitions differ from those of the state before.
  std::vector<ScanEdge> changes;
  std::string lexicon;            ///< As `Lexicon::write_word` writes it.
  std::vector<KindUnion> unions;  ///< Sorted.
  bool ignore_case = false;
  bool whole_words = false;
  bool split_at_spaces = false;  ///< A token must end at white space, or at the end of the input.
  ScannerIndexCache cache;

  const ScannerIndex& index() const;

  /// The token's lexicon entries as declared, duplicates included. None unless it is a lexicon word.
  std::span<const WordEntry> entries(const Token& token) const;

  /// The pattern terminals that match exactly `text`, even if a literal or a word reserves it.
  std::vector<SymbolId> patterns_matching(std::string_view text) const;

  static auto fields(auto& self) {
    return std::tie(self.kinds, self.states, self.changes, self.lexicon, self.unions, self.ignore_case,
                    self.whole_words, self.split_at_spaces);
  }
};

}  // namespace agw
