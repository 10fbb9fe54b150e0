// The context-free base of a grammar, measured: the shortest phrase and context of each symbol.
#pragma once

#include <cstdint>
#include <vector>

#include "workbench/ambiguity/samples.hpp"

namespace agw::workbench {

/// In tokens. Lengths past the longest of interest stop growing, and stay below `impossible`.
using Length = std::uint32_t;
inline constexpr Length impossible = 1U << 30;

/// A place on the right side of a rule.
struct Occurrence {
  RuleId rule;
  std::size_t position = 0;
};

struct SymbolMeasures {
  bool nullable = false;
  Length length = impossible;    ///< The length of its shortest phrase that is not empty.
  std::vector<SymbolId> phrase;  ///< The terminals of that phrase.
  Length context = impossible;   ///< The fewest tokens round it in a sentence.
  Occurrence parent;             ///< Where it occurs in that shortest context.
  std::vector<Occurrence> occurrences;
  std::vector<RuleId> rules;  ///< Its rules that derive some phrase.
  /// Like `rules`, but where several terminals can replace each other everywhere, only the rules of one.
  std::vector<RuleId> distinct_rules;
  BitSet first;              ///< The kinds of token that can begin it.
  std::uint32_t height = 0;  ///< At least the height of any symbol that can begin it.
};

class Skeleton {
 public:
  Skeleton(const Tables& tables, const Samples& samples, Length longest);

  const SymbolMeasures& operator[](SymbolId symbol) const { return symbols_[symbol]; }

  bool can_vanish(const Step& step) const { return !step.nonempty && symbols_[step.symbol].nullable; }
  Length length_of(const Step& step) const { return can_vanish(step) ? 0 : symbols_[step.symbol].length; }
  Length length_of(const Rule& rule) const;

  /// The fewest tokens round an occurrence in a sentence.
  Length context_of(Occurrence occurrence) const;

 private:
  bool shorten_phrase(const Rule& rule);
  void find_contexts();
  void find_first_sets();
  void find_distinct_rules(const Samples& samples);

  const Tables& tables_;
  Length too_long_;
  IdVector<SymbolId, SymbolMeasures> symbols_;
};

}  // namespace agw::workbench
