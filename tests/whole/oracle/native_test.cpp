// Random grammars as generated C++, against brute force and the interpreter.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tests/support/catch.hpp"
#include "tests/support/run.hpp"
#include "tests/whole/oracle/reference/brute_force.hpp"
#include "tests/whole/oracle/surveys/long_inputs.hpp"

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
    for (const int index : model.results()) {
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

/// A grammar as a native program, and as a file for the interpreter.
class Built {
 public:
  explicit Built(const std::string& source)
      : grammar_(folder_.write("joined.ag", source + declarations_for(source))) {
    const test::RunResult built = test::run_agw({"build", grammar_, "-o", folder_.path("joined")});
    INFO(built.errors);
    REQUIRE(built.succeeded());
  }

  std::vector<std::string> native(const std::string& lines, const std::string& option) const {
    return test::lines_of(test::run({folder_.path("joined"), "--lines", "--json", option}, {lines}).output);
  }

  std::vector<std::string> interpreted(const std::string& lines, const std::string& option) const {
    return test::lines_of(test::run_agw({"parse", grammar_, "--lines", "--json", option}, {lines}).output);
  }

  bool print_the_same_syntax_trees(const std::string& lines) const {
    const auto print = [&](std::vector<std::string> words, auto run) {
      words.insert(words.end(), {"--lines", "--trees=2", "--format=nodes", "--attributes"});
      return run(words).output;
    };
    const std::string output =
        print({folder_.path("joined")}, [&](const auto& words) { return test::run(words, {lines}); });
    CHECK_THAT(output, ContainsSubstring("children"));
    return output ==
           print({"parse", grammar_}, [&](const auto& words) { return test::run_agw(words, {lines}); });
  }

 private:
  test::ScratchFolder folder_;
  std::string grammar_;
};

void check_natively(const JoinedGrammar& joined) {
  CHECK(std::ranges::count_if(joined.meanings, [](const Meaning& each) { return each.count > 0; }) >= 20);
  const Built built(joined.source);
  std::vector<std::string> results = built.native(joined.lines, "--count");
  CHECK(results == built.interpreted(joined.lines, "--count"));
  CHECK(built.print_the_same_syntax_trees(joined.lines));
  REQUIRE(results.size() == joined.meanings.size());
  for (std::size_t line = 0; line < results.size(); ++line) {
    const Meaning& meaning = joined.meanings[line];
    std::erase(results[line], ' ');
    CHECK_THAT(results[line], ContainsSubstring(count_json(meaning)));
    if (meaning.count > 0) CHECK_THAT(results[line], ContainsSubstring(readings_json(meaning)));
  }
}

JoinedGrammar joined_sample(bool inheritance) {
  Recipe plain{.conditions = 25, .partitions = 35};
  Recipe repeating{.most_symbols = 2, .conditions = 20, .repetition = 35, .groups = 20, .combine = 40};
  JoinedGrammar joined;
  for (Recipe* recipe : {&plain, &repeating}) {
    recipe->inheritance = inheritance;
    recipe->late_conditions = 15;
    if (inheritance) recipe->conditions = 10;
  }
  for (int number = 0; number < (inheritance ? 10 : 16); ++number)
    joined.add(number % 4 == 0 ? repeating : plain, number);
  return joined;
}

TEST_CASE("Random grammars as generated C++ agree with brute force, and print the interpreter's bytes",
          "[heavy]") {
  check_natively(joined_sample(false));
}

TEST_CASE("Generated C++ agrees with brute force on inherited and late attributes too") {
  check_natively(joined_sample(true));
}

TEST_CASE("The generated stack loop agrees with the chart on long inputs", "[heavy]") {
  // A first token selects the grammar, which leaves the stack no conflict of its own.
  std::string source = "start Root;\nsyn hash: int on Root;\n";
  std::string lines;
  for (int number = 0; number < 12; ++number) {
    test::Dice dice(2'900'000 + number);
    Recipe recipe = nearly_deterministic;
    recipe.repetition = number % 2 * 25;
    const FramedGrammar framed(random_model(recipe, dice), std::to_string(number), dice);
    source += framed.source() + fmt::format("Root -> \"<{0}>\" top:Top{0} {{ hash = top.h{0}; }};\n", number);
    for (const Sentence& input : framed.long_inputs(dice))
      lines += fmt::format("<{}>{}\n", number, text_of(input));
  }
  const Built built(source);
  const std::vector<std::string> results = built.interpreted(lines, "--chart-only");
  CHECK(built.native(lines, "--jobs=1") == results);
  CHECK(std::ranges::count_if(results, [](auto& line) { return line.find("readings") != line.npos; }) >= 12);
  const std::vector<std::string> statistics = built.native(lines, "--stats");
  CHECK(std::ranges::count_if(statistics,
                              [](auto& line) { return line.find("\"conflict\"") != line.npos; }) >= 5);
}

}  // namespace
}  // namespace agw::oracle
