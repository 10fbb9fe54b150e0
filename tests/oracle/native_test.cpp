#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "tests/oracle/brute_force.hpp"
#include "tests/oracle/random_model.hpp"
#include "tests/support/run.hpp"

namespace agw::oracle {
namespace {

/// Many random grammars as one. A last token selects among them, and so leaves all positions as they were.
struct JoinedGrammar {
  std::string source = "start Root;\nsyn values: list<int> on Root;\n";
  std::string lines;
  std::vector<Meaning> meanings;  ///< For each line.

  void add(const Recipe& recipe, int number) {
    test::Dice dice(900'000 + number);
    const Model model = random_model(recipe, dice);
    std::string values;
    for (std::size_t index = 0; index < model.attributes.size(); ++index) {
      if (!model.attributes[index].on[0]) continue;
      values += fmt::format("{}s.{}{}", values.empty() ? "" : ", ", attribute_name(index), number);
    }
    source += source_of(model, std::to_string(number));
    source += fmt::format("Root -> s:S{0} \"<{0}>\" {{ values = [{1}]; }};\n", number, values);

    for (const Sentence& input : random_inputs(model, dice)) {
      const std::optional<Meaning> meaning = meaning_of(model, input);
      if (!meaning || (std::isfinite(meaning->count) && meaning->count > 1e15)) continue;
      lines += fmt::format("{}<{}>\n", text_of(input), number);
      meanings.push_back(*meaning);
    }
  }
};

std::string readings_json(const Meaning& meaning) {
  std::string text;
  for (const std::vector<Number>& reading : meaning.readings) {
    std::string values;
    for (const Number value : reading) values += fmt::format("{}{:.0f}", values.empty() ? "" : ",", value);
    text += fmt::format("{}{{\"values\":[{}]}}", text.empty() ? "" : ",", values);
  }
  return "\"readings\":[" + text + ']';
}

std::string count_json(const Meaning& meaning) {
  return std::isinf(meaning.count) ? R"("count":"infinite")"
                                   : fmt::format(R"("count":"{:.0f}")", meaning.count);
}

TEST_CASE("Random grammars as generated C++ agree with brute force, and print the interpreter's bytes") {
  constexpr Recipe plain{.conditions = 25, .partitions = 35};
  constexpr Recipe extended{
      .most_symbols = 2, .conditions = 20, .repetition = 35, .groups = 20, .combine = 40};
  JoinedGrammar joined;
  for (int number = 0; number < 16; ++number) joined.add(number % 4 == 0 ? extended : plain, number);
  CHECK(std::ranges::count_if(joined.meanings, [](const Meaning& each) { return each.count > 0; }) >= 30);

  const test::ScratchFolder folder;
  const std::string grammar = folder.write("joined.ag", joined.source + functions_for(joined.source));
  const test::RunResult built = test::run_agw({"build", grammar, "-o", folder.path("joined")});
  INFO(built.errors);
  REQUIRE(built.succeeded());

  const test::RunSettings input{.input = joined.lines};
  const std::string native = test::run({folder.path("joined"), "--lines", "--json", "--count"}, input).output;
  CHECK(native == test::run_agw({"parse", grammar, "--lines", "--json", "--count"}, input).output);

  std::vector<std::string> results = test::lines_of(native);
  REQUIRE(results.size() == joined.meanings.size());
  for (std::size_t line = 0; line < results.size(); ++line) {
    const Meaning& meaning = joined.meanings[line];
    std::erase(results[line], ' ');
    CHECK_THAT(results[line], Catch::Contains(count_json(meaning)));
    if (meaning.count > 0) CHECK_THAT(results[line], Catch::Contains(readings_json(meaning)));
  }
}

}  // namespace
}  // namespace agw::oracle
