// Turns an overlap into sentences: the shortest, or random ones for conditions to choose among.
#pragma once

#include <random>

#include "workbench/ambiguity/overlaps.hpp"

namespace agw::workbench {

/// Its random choices have a fixed seed, so they are the same in every run.
class Composer {
 public:
  Composer(const Tables& tables, const Samples& samples, const Skeleton& skeleton)
      : tables_(tables), samples_(samples), skeleton_(skeleton) {}

  Sentence shortest(const Overlap& overlap) { return compose(overlap, 0, false); }

  /// With at most `spare` more tokens than the shortest.
  Sentence random(const Overlap& overlap, Length spare) { return compose(overlap, spare, true); }

 private:
  Sentence compose(const Overlap& overlap, Length spare, bool at_random);
  Occurrence choose_parent(SymbolId symbol);
  void append_steps(std::span<const Step> steps, Sentence& sentence);
  void append_phrase(SymbolId symbol, bool can_vanish, Sentence& sentence);
  std::uint32_t choose_sample(Piece piece);
  bool takes_a_chance();
  bool affords(Length length, Length least);

  const Tables& tables_;
  const Samples& samples_;
  const Skeleton& skeleton_;
  std::mt19937 random_;
  bool at_random_ = false;
  Length spare_ = 0;
  std::size_t chances_left_ = 0;  ///< Bounds the random choices of rules, which may go round cycles.
};

}  // namespace agw::workbench
