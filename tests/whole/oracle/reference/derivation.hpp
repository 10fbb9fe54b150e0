// One application of a production, and what its equations and conditions make of it (sections 3 and 4 of
// the language).
#pragma once

#include <optional>
#include <vector>

#include "tests/whole/oracle/reference/model.hpp"

namespace agw::oracle {

struct Derivation;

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
  std::vector<Derivation> derivations;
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

struct Derivation {
  const Production* production = nullptr;
  int begin = 0;
  int end = 0;
  std::vector<Round> rounds;

  std::vector<Reading::Child> children() const;
};

/// The reading, with this one derivation, whose cost counts the failed conditions. Nothing if an equation
/// fails. Only what is early is evaluated.
std::optional<Reading> apply(const Model& model, const Derivation& derivation);

/// The same with all equations and conditions. `own` has the early and the inherited values of the left side.
std::optional<Reading> apply_all(const Model& model, const Derivation& derivation,
                                 const std::vector<Number>& own);

/// The values of a round's child, with those that it inherits. Nothing if an equation fails.
std::optional<std::vector<Number>> pass_down(const Model& model, const Derivation& derivation,
                                             const std::vector<Number>& own, const Round& heir);

}  // namespace agw::oracle
