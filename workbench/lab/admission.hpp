// Decides which final states of one state set are added: Correa's finite partitions, and preferences.
//
// Correa (1991) keeps whichever state of a class comes first, which depends on the agenda. Here final states
// wait until nothing else is left to do, and are taken narrowest first, then by their steps round a cycle,
// then from the best and least upward. So the first of a class is the one that the language prescribes.
#pragma once

#include "workbench/lab/earley_state.hpp"
#include "workbench/lab/relaxation.hpp"

namespace agw::workbench::lab {

struct FinalState {
  EarleyState state;
  Inference inference;
  /// The length of the longest chain of productions below it that keeps to its span, and to symbols that
  /// derive each other (its Contest, in relaxation.hpp).
  std::uint32_t steps = 0;
};

/// An attributed symbol over a span that ends at the present state set.
struct Constituent {
  Values values;
  ItemNumber item = 0;
  std::uint32_t steps = 0;
};

class Admission {
 public:
  Admission(const Problem& problem, Attribution& attribution, Deduction<EarleyState>& chart,
            Relaxation& relaxation)
      : problem_(problem), attribution_(attribution), chart_(chart), relaxation_(relaxation) {}

  void offer(FinalState candidate);

  /// Adds or discards the waiting states, up to the first that gives a new constituent, which it returns.
  std::optional<Constituent> admit_next();

  /// The latest symbol, if any, that got a new reading by going all the way round a cycle.
  SymbolId circling() const { return circling_; }

 private:
  /// Waiting states are admitted in the order of their ranks.
  struct Rank {
    Contest contest;
    std::uint32_t steps = 0;
    SymbolId symbol;
    Best best;
    Values values;

    bool operator<(const Rank& other) const;
  };

  std::optional<Constituent> admit(const Rank& rank, FinalState candidate);
  void discard(Fate fate, FinalState candidate, std::string reason);
  void check_readings(SymbolId symbol, Position origin, Position end);

  const Problem& problem_;
  Attribution& attribution_;
  Deduction<EarleyState>& chart_;
  Relaxation& relaxation_;
  SymbolId circling_;
  std::set<EarleyState> offered_;
  std::multimap<Rank, FinalState> waiting_;
  std::map<std::pair<Position, ReadingClass>, Constituent> holders_;  ///< By origin and class.
  std::map<std::pair<Position, SymbolId>, std::uint64_t> reading_counts_;
};

}  // namespace agw::workbench::lab
