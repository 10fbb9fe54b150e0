// The meaning of a model on one input, found by trying every production on every way of cutting every span
// (sections 5 to 8 of the language).
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tests/whole/oracle/reference/model.hpp"

namespace agw::oracle {

struct Meaning {
  std::vector<std::vector<Number>> readings;  ///< In order.
  Number count = 0;                           ///< May be infinite.
  std::vector<std::string> trees;             ///< Sorted, if there are at most `most_trees`.
  int cost = 0;
  Number early_count = 0;  ///< Before anything late is evaluated.

  // What happened on the way, in any span.
  bool equation_failed = false;
  bool condition_failed = false;
  bool discarded = false;  ///< By a partition or a preference.
  bool fewest_steps_beat_least = false;
  bool improved_late = false;  ///< A better reading took more steps round a cycle than a worse one.
};

constexpr int most_trees = 24;

/// Nothing, if it takes too much work, as it does where the readings have no end.
std::optional<Meaning> meaning_of(const Model& model, const Sentence& input);

/// The same for the analyses that fail the fewest conditions. The model has no partition or preference.
std::optional<Meaning> relaxed_meaning_of(const Model& model, const Sentence& input);

}  // namespace agw::oracle
