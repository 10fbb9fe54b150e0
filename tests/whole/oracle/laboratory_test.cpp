// The algorithms of `agw trace` on random grammars.
#include <algorithm>

#include "agw/detail/value/print.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/compile_text.hpp"
#include "tests/whole/oracle/reference/base.hpp"
#include "tests/whole/oracle/reference/brute_force.hpp"
#include "tests/whole/oracle/surveys/random_model.hpp"
#include "tests/whole/oracle/surveys/survey.hpp"
#include "workbench/lab/trace.hpp"

namespace agw::oracle {
namespace {

namespace lab = workbench::lab;

using Tally = std::map<std::string, int>;

std::vector<std::vector<Number>> readings_in(const lab::Trace& trace, const Tables& tables) {
  std::vector<std::vector<Number>> readings;
  for (const std::vector<Value>& values : trace.readings) {
    std::vector<Number>& reading = readings.emplace_back();
    for (const FieldType& attribute : tables.symbols[tables.default_start()].attributes) {
      std::string literal;
      write_literal(literal, tables.types, attribute.type, values.at(reading.size()));
      reading.push_back(number_of_literal(literal));
    }
  }
  return readings;
}

bool antecedents_come_first(const lab::Trace& trace) {
  lab::ItemNumber number = 0;
  return std::ranges::all_of(trace.items, [&](const lab::TracedItem& item) {
    ++number;
    return item.inference.from.empty() == (number == 1) &&
           std::ranges::all_of(item.inference.from, [&](lab::ItemNumber from) { return from < number; });
  });
}

void trace_each_way(const Model& model, const compiler::Compiled& compiled, const Sentence& sentence,
                    std::uint32_t lookahead, Tally& seen) {
  const bool in_base = is_sentence(model, sentence);
  const std::optional<Meaning> meaning = meaning_of(model, sentence);
  lab::TraceOptions options{lookahead};
  options.limits.items = 4'000;
  ++seen[in_base ? "sentences" : "others"];
  for (const lab::Algorithm algorithm : lab::algorithms) {
    if (algorithm == lab::Algorithm::earley && !meaning) continue;
    INFO(name_of(algorithm) << " on `" << sentence << "`, lookahead " << lookahead);
    const lab::Trace trace = lab::trace(algorithm, compiled, Input(text_of(sentence)), options);
    if (trace.halt) continue;
    ++seen[std::string(name_of(algorithm))];
    REQUIRE(antecedents_come_first(trace));
    if (algorithm != lab::Algorithm::earley) {
      REQUIRE(trace.accepted == in_base);
      continue;
    }
    REQUIRE(trace.accepted == !meaning->readings.empty());
    REQUIRE(readings_in(trace, compiled.tables) == meaning->readings);
    seen["discarded"] += trace.accepted && meaning->discarded;
    seen["fewest steps beat least"] += trace.accepted && meaning->fewest_steps_beat_least;
    seen["improved late"] += trace.accepted && meaning->improved_late;
  }
}

Tally trace_sample(const Recipe& recipe, std::uint32_t first_seed, std::uint32_t count) {
  Tally seen;
  for (std::uint32_t seed = first_seed; seed < first_seed + count; ++seed) {
    test::Dice dice(seed);
    const Model model = random_model(recipe, dice);
    const std::string rules = source_of(model);
    INFO("seed " << seed << '\n' << rules);
    const compiler::Compiled compiled = test::compile_text(rules + declarations_for(rules), Machine::basic);
    seen["hidden left recursion"] += has_hidden_left_recursion(model);
    for (const Sentence& sentence : random_inputs(model, dice))
      trace_each_way(model, compiled, sentence, seed % 3, seen);
  }
  // A halt is no verdict, so most must end.
  for (const lab::Algorithm algorithm : lab::algorithms) {
    INFO(name_of(algorithm));
    CHECK(seen[std::string(name_of(algorithm))] * 2 > seen["sentences"] + seen["others"]);
  }
  return seen;
}

TEST_CASE("The five traced algorithms agree with brute force", "[trace]") {
  Tally seen = trace_sample({.partitions = 35}, 900'000, 150);
  CHECK(seen["sentences"] > 250);
  CHECK(seen["others"] > 150);
  CHECK(seen["hidden left recursion"] > 8);
}

TEST_CASE("They agree with it on repetition and groups", "[trace][heavy]") {
  Recipe recipe{
      .most_symbols = 3, .conditions = 25, .partitions = 30, .repetition = 35, .groups = 25, .combine = 40};
  CHECK(trace_sample(recipe, 910'000, 40)["sentences"] > 70);
  recipe.preference = true;
  CHECK(trace_sample(recipe, 915'000, 40)["discarded"] > 5);
}

TEST_CASE("Correa's algorithm keeps the reading that a partition or a preference prescribes",
          "[trace][heavy]") {
  Tally partitions = trace_sample({.most_parts = 2, .conditions = 15, .partitions = 90}, 920'000, 150);
  CHECK(partitions["discarded"] > 30);
  CHECK(partitions["fewest steps beat least"] > 5);
  CHECK(trace_sample({.most_parts = 2, .conditions = 5, .preference = true}, 930'000, 200)["improved late"] >
        5);
}

}  // namespace
}  // namespace agw::oracle
