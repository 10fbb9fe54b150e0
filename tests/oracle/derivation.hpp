// One application of a production, and what its equations and conditions make of it (sections 3 and 4 of
// the language).
#pragma once

#include <optional>
#include <vector>

#include "tests/oracle/model.hpp"

namespace agw::oracle {

/// A symbol over a span, with a value for every attribute of the model: 0 for those that it lacks.
struct Reading {
  int symbol = 0;
  std::vector<Number> values;
  int cost = 0;  ///< How many conditions its cheapest trees fail.

  /// A token is a child with no reading.
  struct Child {
    const Reading* reading = nullptr;
    char token = 0;
  };
  std::vector<std::vector<Child>> derivations;
};

/// One round of a part. A separator is a round of no part.
struct Round {
  const Part* part = nullptr;
  int parent = -1;  ///< The round of the enclosing group.
  int begin = 0;
  int end = 0;
  Reading::Child child;
  const Branch* branch = nullptr;  ///< Of a group, which has neither a child nor a span.
};

/// The reading, with this one derivation, whose cost counts the failed conditions. Nothing if an equation
/// fails.
std::optional<Reading> apply(const Model& model, const Production& production, int begin, int end,
                             const std::vector<Round>& rounds);

}  // namespace agw::oracle
