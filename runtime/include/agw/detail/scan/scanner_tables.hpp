// A grammar's tokens, in the compact form that the compiler builds and generated C++ holds.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "agw/detail/scan/scan_action.hpp"
#include "agw/detail/scan/token.hpp"

namespace agw::detail {

/// What the text that leads to a state of the automaton is: token kinds, `nothing`, `skip`, or effects.
struct ScanOutcome {
  static constexpr std::uint32_t nothing = UINT32_MAX;
  static constexpr std::uint32_t skip = UINT32_MAX - 1;
  static constexpr std::uint32_t first_effect = 1U << 31;  ///< Stands for `ScannerTables::effects[0]`.

  static bool is_effect(std::uint32_t outcome) { return outcome >= first_effect && outcome < skip; }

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
  std::uint32_t change_count = 0;  ///< How many of `ScanMode::changes` are this state's.

  static auto fields(auto& self) { return std::tie(self.outcome, self.change_count); }
};

/// One minimal automaton over UTF-8 bytes, for all literals, patterns and skips of a mode.
struct ScanMode {
  std::string name;
  std::vector<ScanState> states{{}, {}};
  /// For each state in turn, where its transitions differ from those of the state before.
  std::vector<ScanEdge> changes;

  static auto fields(auto& self) { return std::tie(self.name, self.states, self.changes); }
};

/// A match that has an action.
struct ScanEffect {
  std::uint32_t kind = 0;  ///< Or `ScanOutcome::skip`.
  ScanAction action;

  friend bool operator==(const ScanEffect&, const ScanEffect&) = default;
  static auto fields(auto& self) { return std::tie(self.kind, self.action); }
};

/// The kinds of a `layout`'s tokens.
struct LayoutTables {
  std::uint32_t newline = 0;
  std::uint32_t indent = 0;
  std::uint32_t dedent = 0;
  std::vector<Bracket> brackets;  ///< For each kind. Empty if there is no layout.

  bool empty() const { return brackets.empty(); }
  bool makes(std::uint32_t kind) const {
    return !empty() && (kind == newline || kind == indent || kind == dedent);
  }
  static auto fields(auto& self) { return std::tie(self.newline, self.indent, self.dedent, self.brackets); }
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
  std::vector<ScanMode> modes{{}};  ///< The first is `main`, which has the lexicon too.
  std::vector<ScanEffect> effects;
  std::vector<ActionId> closings;  ///< For each `until`, from the opening's text to the closing string.
  LayoutTables layout;
  std::string lexicon;            ///< As `Lexicon::write_word` writes it.
  std::vector<KindUnion> unions;  ///< Sorted.
  bool ignore_case = false;
  bool whole_words = false;
  bool split_at_spaces = false;  ///< A token must end at white space, or at the end of the input.
  ScannerIndexCache cache;

  const ScannerIndex& index() const;

  /// Whether the tokens of a piece of text depend on what stands before it, or on an evaluator.
  bool has_state() const { return !effects.empty() || !layout.empty(); }

  /// The kind, `skip` or `nothing` that a member of a ScanOutcome gives.
  std::uint32_t kind_of(std::uint32_t outcome) const {
    return ScanOutcome::is_effect(outcome) ? effects[outcome - ScanOutcome::first_effect].kind : outcome;
  }

  /// The token's lexicon entries as declared, duplicates included. None unless it is a lexicon word.
  std::span<const WordEntry> entries(const Token& token) const;

  /// The pattern terminals that match exactly `text` in some mode, even if a literal or a word reserves it.
  std::vector<SymbolId> patterns_matching(std::string_view text) const;

  static auto fields(auto& self) {
    return std::tie(self.kinds, self.modes, self.effects, self.closings, self.layout, self.lexicon,
                    self.unions, self.ignore_case, self.whole_words, self.split_at_spaces);
  }
};

}  // namespace agw::detail
