// Runs a sample of random grammars through every engine, and compares all that comes out with the oracle.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "tests/whole/oracle/surveys/random_model.hpp"

namespace agw::oracle {

struct Survey {
  int disagreements = 0;
  std::string smallest_disagreement;  ///< With its grammar and its input.
  std::map<std::string, int> seen;    ///< How many grammars, or inputs, had each feature.

  void disagree(const std::string& report);
};

/// Adds one grammar to `found`. With `why`, inputs that conditions reject are also explained.
void examine(const Recipe& recipe, test::Dice& dice, bool why, Survey& found);

/// Examines one grammar for each seed.
Survey survey(const Recipe& recipe, std::uint32_t first_seed, int grammars, bool why = false);

/// An `int` or a `rat`, as agw prints it.
Number number_of_literal(const std::string& literal);

}  // namespace agw::oracle
