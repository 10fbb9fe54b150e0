// Random models, and short inputs for them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "tests/support/dice.hpp"
#include "tests/whole/oracle/reference/model.hpp"

namespace agw::oracle {

/// What the models of one sample are like. Chances are in percent.
struct Recipe {
  int most_symbols = 4;
  int most_parts = 3;
  std::string_view tokens = "aaabbc";
  int terminals = 45;   ///< That a child is a token.
  int words = 0;        ///< The chance of each further entry in a symbol's lexicon.
  int conditions = 35;  ///< The chance of each further condition in a block.
  int partitions = 0;   ///< That an attribute has no bound, and is partitioned.
  int repetition = 0;   ///< That a part is optional or repeated.
  int groups = 0;
  int combine = 0;
  bool outside_reads = true;    ///< A branch's conditions may read children outside its group.
  bool preference = false;      ///< One more attribute, a sum or a product that no cycle improves.
  bool many_optionals = false;  ///< The first production has too many optional parts to be written out.
  bool inheritance = false;     ///< More attributes, inherited and late.
  int late_conditions = 0;
};

/// Its start symbol derives a sentence.
Model random_model(const Recipe& recipe, test::Dice& dice);

/// A sentence of the base, from about `size` productions. Nothing if the derivation runs away.
std::optional<Sentence> random_derivation(const Model& model, int size, test::Dice& dice);

/// Distinct ones: sentences of the base, sentences with a slip, and arbitrary tokens.
std::vector<Sentence> random_inputs(const Model& model, test::Dice& dice);

}  // namespace agw::oracle
