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
  /// If some pattern has a `^`, the automaton that takes this one's place at the start of a line. Otherwise
  /// 0.
  std::uint32_t at_line_start = 0;

  static auto fields(auto& self) {
    return std::tie(self.name, self.states, self.changes, self.at_line_start);
  }
};

/// A match that has an action, or that its text alone does not decide.
struct ScanEffect {
  std::uint32_t kind = 0;  ///< Or `ScanOutcome::skip`.
  ScanAction action;
  /// With a `%not`, the outcome that takes this one's place, for each part of `NextCharacters`.
  std::vector<std::uint32_t> by_next;
  /// In a contextual scanner, the outcome of the skips that match the token's text too.
  std::uint32_t skip_instead = ScanOutcome::nothing;

  friend bool operator==(const ScanEffect&, const ScanEffect&) = default;
  static auto fields(auto& self) { return std::tie(self.kind, self.action, self.by_next, self.skip_instead); }
};

/// Divides the characters into the parts that the classes after `%not` tell apart. Part 0 is in no class.
struct NextCharacters {
  /// The characters from `first` up to the next run.
  struct Run {
    char32_t first = 0;
    std::uint32_t part = 0;

    static auto fields(auto& self) { return std::tie(self.first, self.part); }
  };

  std::uint32_t part_count = 0;  ///< 0 if no token or skip has a `%not`.
  std::vector<Run> runs;
  /// For each `until`, the sorted parts before which its string does not close the token.
  std::vector<std::vector<std::uint32_t>> refusing_closings;

  /// The end of the text, and an invalid byte, are in part 0.
  std::uint32_t part_at(std::string_view text, std::size_t offset) const;
  static auto fields(auto& self) { return std::tie(self.part_count, self.runs, self.refusing_closings); }
};

/// The kinds of a `layout`'s tokens.
struct LayoutTables {
  std::uint32_t newline = 0;
  std::uint32_t indent = 0;
  std::uint32_t dedent = 0;
  std::vector<Bracket> brackets;       ///< For each kind. Empty if there is no layout.
  std::vector<std::uint32_t> openers;  ///< The sorted kinds that are listed with `after`.

  bool empty() const { return brackets.empty(); }
  bool makes(std::uint32_t kind) const {
    return !empty() && (kind == newline || kind == indent || kind == dedent);
  }
  static auto fields(auto& self) {
    return std::tie(self.newline, self.indent, self.dedent, self.brackets, self.openers);
  }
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
  /// The first is `main`, which has the lexicon too. After the grammar's modes come their `at_line_start`.
  std::vector<ScanMode> modes{{}};
  std::vector<ScanEffect> effects;
  std::vector<ActionId> closings;  ///< For each `until`, from the opening's text to the closing string.
  LayoutTables layout;
  std::string lexicon;            ///< As `Lexicon::write_word` writes it.
  std::vector<KindUnion> unions;  ///< Sorted.
  bool ignore_case = false;
  bool whole_words = false;
  bool split_at_spaces = false;  ///< A token must end at white space, or at the end of the input.
  bool contextual = false;       ///< Only tokens that the syntax allows are matched.
  NextCharacters next;
  ScannerIndexCache cache;

  const ScannerIndex& index() const;

  /// Whether the tokens of a piece of text depend on what stands before it, or on an evaluator.
  bool has_state() const { return !effects.empty() || !layout.empty() || contextual || has_anchors(); }
  bool has_anchors() const;

  /// The one of `modes` that reads a token of this mode at `offset`.
  std::uint32_t automaton_at(std::uint32_t mode, std::string_view text, std::size_t offset) const {
    const std::uint32_t anchored = modes[mode].at_line_start;
    return anchored != 0 && (offset == 0 || text[offset - 1] == '\n') ? anchored : mode;
  }

  const ScanEffect& effect(std::uint32_t outcome) const {
    return effects[outcome - ScanOutcome::first_effect];
  }
  bool depends_on_next(std::uint32_t outcome) const {
    return ScanOutcome::is_effect(outcome) && !effect(outcome).by_next.empty();
  }
  /// What is left of an outcome when its text ends at `end`, given each `%not`.
  ScanOutcome outcome_before(ScanOutcome outcome, std::string_view text, std::size_t end) const;

  /// The kind, `skip` or `nothing` that a member of a ScanOutcome gives.
  std::uint32_t kind_of(std::uint32_t outcome) const {
    return ScanOutcome::is_effect(outcome) ? effect(outcome).kind : outcome;
  }

  /// The token's lexicon entries as declared, duplicates included. None unless it is a lexicon word.
  std::span<const WordEntry> entries(const Token& token) const;

  /// The pattern terminals that match exactly `text` in some mode, even if a literal or a word reserves it.
  std::vector<SymbolId> patterns_matching(std::string_view text) const;

  static auto fields(auto& self) {
    return std::tie(self.kinds, self.modes, self.effects, self.closings, self.layout, self.lexicon,
                    self.unions, self.ignore_case, self.whole_words, self.split_at_spaces, self.contextual,
                    self.next);
  }
};

}  // namespace agw::detail
