// The engines against brute force, and against each other, on random grammars. The surveys that are not
// `[heavy]` are those that run under the sanitizers, so between them they must have every feature.
#include "tests/support/catch.hpp"
#include "tests/whole/oracle/surveys/long_inputs.hpp"
#include "tests/whole/oracle/surveys/survey.hpp"

namespace agw::oracle {
namespace {

/// `least` keeps the sample honest: it says how often each feature must have occurred.
void check_survey(const Survey& found, const std::map<std::string, int>& least) {
  {
    INFO(found.smallest_disagreement);
    REQUIRE(found.disagreements == 0);
  }
  CHECK(found.seen.at("too hard") * 6 < found.seen.at("inputs"));
  for (const auto& [feature, count] : least) {
    INFO(feature);
    CHECK(found.seen.at(feature) >= count);
  }
}

TEST_CASE("Readings, counts, trees and errors are those of brute force", "[heavy]") {
  check_survey(survey({.partitions = 35}, 0, 2000), {{"empty rule", 700},
                                                     {"cyclic", 500},
                                                     {"hidden left recursion", 150},
                                                     {"several attributes", 600},
                                                     {"self.offset", 30},
                                                     {".text", 200},
                                                     {"accepted", 3000},
                                                     {"ambiguous", 400},
                                                     {"infinite", 400},
                                                     {"several readings", 400},
                                                     {"syntax error", 2000},
                                                     {"condition error", 500},
                                                     {"accepted despite a failed equation", 100},
                                                     {"accepted despite a failed condition", 500},
                                                     {"discarded", 150}});
}

TEST_CASE("A partition keeps the reading of fewest steps, and then the least", "[heavy]") {
  check_survey(survey({.most_parts = 2, .conditions = 15, .partitions = 90}, 100'000, 500),
               {{"discarded", 150}, {"discarded on a cycle", 50}, {"fewest steps beat least", 30}});
}

TEST_CASE("A preference keeps the best sum or product, with all its trees", "[heavy]") {
  check_survey(
      survey({.most_parts = 4, .conditions = 15, .partitions = 20, .preference = true}, 200'000, 500),
      {{"rat", 150}, {"discarded", 200}, {"ambiguous", 50}});
}

TEST_CASE("A preference finds the optimum where the better reading takes more steps round a cycle",
          "[heavy]") {
  check_survey(survey({.most_parts = 2, .conditions = 5, .preference = true}, 250'000, 700),
               {{"improved late", 30}, {"discarded on a cycle", 20}});
}

TEST_CASE("An explanation breaks as few conditions as any analysis does", "[heavy]") {
  check_survey(survey({.conditions = 55}, 300'000, 400, true),
               {{"cost 1", 100}, {"cost above 1", 100}, {"no analysis", 10}});
}

constexpr Recipe extended{.most_symbols = 3, .conditions = 25, .repetition = 35, .groups = 25, .combine = 40};

TEST_CASE("Repetition, groups, lifted names and combine mean what they say", "[heavy]") {
  check_survey(survey(extended, 400'000, 350), {{"%sep", 100},
                                                {"digest", 100},
                                                {"some(", 100},
                                                {"skew", 50},
                                                {"; } |", 50},
                                                {"accepted", 600},
                                                {"ambiguous", 200},
                                                {"condition error", 100}});
}

TEST_CASE("Productions with very many optional parts mean what they say", "[heavy]") {
  check_survey(
      survey({.most_symbols = 3, .most_parts = 2, .combine = 40, .many_optionals = true}, 500'000, 100),
      {{"some(", 40}, {"accepted", 150}, {"ambiguous", 80}});
}

TEST_CASE("Repetition and groups add no steps to a cycle under a partition", "[heavy]") {
  Recipe recipe = extended;
  recipe.most_parts = 2;
  recipe.partitions = 90;
  check_survey(survey(recipe, 600'000, 200), {{"discarded", 60}, {"fewest steps beat least", 10}});
}

TEST_CASE("Preferences see through repetition and groups", "[heavy]") {
  Recipe recipe = extended;
  recipe.preference = true;
  check_survey(survey(recipe, 700'000, 120), {{"discarded", 40}});
}

TEST_CASE("An explanation counts a branch's condition once for each round that breaks it", "[heavy]") {
  Recipe recipe = extended;
  recipe.conditions = 50;
  // A condition that reads a child outside its repetition is checked, and counted, once for all rounds.
  recipe.outside_reads = false;
  check_survey(survey(recipe, 800'000, 150, true), {{"cost 1", 30}, {"cost above 1", 30}});
}

TEST_CASE("A small sample has cycles under partitions and preferences, and very many optional parts") {
  check_survey(survey({.most_parts = 2, .conditions = 15, .partitions = 90}, 850'000, 50),
               {{"discarded on a cycle", 3}, {"infinite", 3}});
  check_survey(survey({.most_parts = 2, .conditions = 5, .preference = true}, 860'000, 60),
               {{"rat", 10}, {"improved late", 1}});
  check_survey(
      survey({.most_symbols = 3, .most_parts = 2, .combine = 40, .many_optionals = true}, 870'000, 10),
      {{"some(", 3}, {"accepted", 10}});
}

constexpr Recipe inheriting{
    .most_symbols = 3, .words = 20, .conditions = 12, .inheritance = true, .late_conditions = 25};

TEST_CASE("Inherited and late attributes mean what they do on each tree alone", "[heavy]") {
  check_survey(survey(inheriting, 1'000'000, 250), {{"late syn", 30},
                                                    {"lexicon", 30},
                                                    {"accepted", 180},
                                                    {"several readings", 30},
                                                    {"infinite", 15},
                                                    {"thinned late", 30},
                                                    {"rejected late", 30},
                                                    {"cycle cut late", 3}});
}

TEST_CASE("Inherited values reach into repetition and groups") {
  Recipe recipe = inheriting;
  recipe.repetition = 35;
  recipe.groups = 25;
  recipe.combine = 30;
  check_survey(survey(recipe, 1'100'000, 70), {{"digest", 15}, {"thinned late", 12}, {"rejected late", 12}});
}

TEST_CASE("Late attributes and conditions see only what partitions and preferences have kept", "[heavy]") {
  Recipe recipe = inheriting;
  recipe.partitions = 70;
  check_survey(survey(recipe, 1'200'000, 120), {{"discarded", 12}, {"thinned late", 6}});
  recipe.partitions = 20;
  recipe.preference = true;
  check_survey(survey(recipe, 1'300'000, 120), {{"discarded", 12}, {"rejected late", 6}});
}

TEST_CASE("An explanation counts early and late conditions alike") {
  Recipe recipe = inheriting;
  recipe.conditions = recipe.late_conditions = 40;
  check_survey(survey(recipe, 1'400'000, 100, true), {{"cost 1", 15}, {"cost above 1", 15}});
}

TEST_CASE("Long inputs that cross between the stack and the chart give the same results on every engine") {
  check_survey(survey_long_inputs(nearly_deterministic, 2'000'000, 150), {{"accepted", 120},
                                                                          {"ambiguous", 15},
                                                                          {"syntax error", 60},
                                                                          {"condition error", 9},
                                                                          {"all on the stack", 30},
                                                                          {"crossed often", 18},
                                                                          {"crossed often to one tree", 9}});
}

TEST_CASE("Repetition, groups and partitions cross between the stack and the chart") {
  Recipe recipe = nearly_deterministic;
  recipe.repetition = 25;
  recipe.groups = 12;
  recipe.combine = 30;
  recipe.partitions = 30;
  check_survey(survey_long_inputs(recipe, 2'100'000, 70), {{"accepted", 60}, {"crossed often", 18}});
}

TEST_CASE("Preferences and inherited attributes cross between the stack and the chart") {
  Recipe recipe = nearly_deterministic;
  recipe.preference = true;
  check_survey(survey_long_inputs(recipe, 2'200'000, 40), {{"accepted", 30}, {"crossed often", 9}});
  recipe.preference = false;
  recipe.inheritance = true;
  recipe.late_conditions = 8;
  check_survey(survey_long_inputs(recipe, 2'300'000, 40), {{"accepted", 30}, {"crossed often", 9}});
}

}  // namespace
}  // namespace agw::oracle
