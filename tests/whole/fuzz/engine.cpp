// Every engine against brute force, on a random grammar whose choices the fuzzer makes.
#include "tests/whole/fuzz/properties.hpp"
#include "tests/whole/fuzz/targets.hpp"
#include "tests/whole/oracle/surveys/long_inputs.hpp"

namespace agw::fuzz {
namespace {

/// The surveys of tests/whole/oracle take a few features at a time. This mixes them freely.
oracle::Recipe with_features(oracle::Recipe recipe, test::Dice& dice) {
  recipe.conditions = dice.pick({5, 15, 35});
  recipe.partitions = dice.pick({0, 0, 35, 90});
  recipe.repetition = dice.pick({0, 35});
  recipe.groups = dice.pick({0, 25});
  recipe.preference = dice.percent(25);
  // Only `combine` carries a score through repetition and groups.
  const bool must_combine = recipe.preference && recipe.repetition + recipe.groups > 0;
  recipe.combine = must_combine || dice.percent(50) ? 40 : 0;
  recipe.inheritance = dice.percent(30);
  recipe.late_conditions = dice.pick({8, 25});
  return recipe;
}

void examine_short_inputs(test::Dice& dice, oracle::Survey& found) {
  oracle::Recipe recipe = with_features({.most_symbols = 3}, dice);
  recipe.most_parts = dice.between(2, 4);
  recipe.words = dice.pick({0, 0, 20});
  // The oracle explains a rejection only where nothing chooses among readings, and counts a branch's
  // condition once for each round.
  const bool why = dice.percent(50) && recipe.partitions == 0 && !recipe.preference;
  recipe.outside_reads = !why;
  examine(recipe, dice, why, found);
}

}  // namespace

Depth engine(std::string_view bytes) {
  test::Dice dice(bytes);
  oracle::Survey found;
  if (dice.percent(20)) {
    examine_long_inputs(with_features(oracle::nearly_deterministic, dice), dice, found);
  } else {
    examine_short_inputs(dice, found);
  }
  require(found.disagreements == 0, "the engines agree with brute force, and with each other",
          found.smallest_disagreement);
  return found.seen["inputs"] > found.seen["too hard"] ? Depth::checked : Depth::skipped;
}

}  // namespace agw::fuzz
