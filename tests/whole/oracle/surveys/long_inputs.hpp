// Inputs too long for the oracle, on which the engines are compared with each other.
#pragma once

#include <string>
#include <vector>

#include "tests/whole/oracle/surveys/survey.hpp"

namespace agw::oracle {

/// With many kinds of token, most conflicts are local.
constexpr Recipe nearly_deterministic{.most_symbols = 5,
                                      .most_parts = 4,
                                      .tokens = "aabcdefgXY",
                                      .terminals = 55,
                                      .words = 25,
                                      .conditions = 10};

/// A model under a start symbol `Top`, which takes many of its sentences in a list or in a nest, and gives a
/// hash `h` of their attributes.
class FramedGrammar {
 public:
  /// All names end in `suffix`.
  FramedGrammar(Model model, const std::string& suffix, test::Dice& dice);

  const std::string& source() const { return source_; }

  /// Some are made of sentences that meet their conditions, some of any sentences, and some have a slip.
  std::vector<Sentence> long_inputs(test::Dice& dice) const;

 private:
  Sentence join(const std::vector<Sentence>& sentences, test::Dice& dice) const;

  Model model_;
  std::size_t frame_;
  std::string source_;
};

/// Adds one grammar to `found`.
void examine_long_inputs(const Recipe& recipe, test::Dice& dice, Survey& found);

/// Examines one grammar for each seed.
Survey survey_long_inputs(const Recipe& recipe, std::uint32_t first_seed, int grammars);

}  // namespace agw::oracle
