// Generated evaluators against the interpreter.
#include <random>
#include <sstream>
#include <thread>

#include "compiler/back/cpp/emit.hpp"
#include "deep.hpp"
#include "forms.hpp"
#include "nested.hpp"
#include "recursion.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/interpreted.hpp"
#include "tests/support/repetition.hpp"
#include "tests/support/run.hpp"
#include "tests/support/small_stack.hpp"

using agw::test::file_text;
using agw::test::Interpreted;
using agw::test::on_small_stack;
using agw::test::times;

namespace {

/// In the form of `Interpreted::parse`.
template <class Parser>
std::string parse_natively(const std::string& input, const agw::Limits& limits = {}) {
  Parser parser;
  parser.limits() = limits;
  const auto result = parser.parse(input);
  if (!result) return result.error().message;
  std::ostringstream text;
  for (const auto& reading : result.readings()) text << reading;
  return text.str();
}

/// Each `i`, `f` and `w` after the first word becomes a random int, float or quoted word.
std::string sentence_like(const std::string& keyword, std::string_view slots, std::mt19937& random) {
  const std::vector<std::string> ints{"0", "0", "1", "2", "3", "7", "-1", "-8", "4611686018427387903"};
  const std::vector<std::string> floats{"0.0", "-0.0", "0.25", "1.5", "-1.5", "30.0"};
  const std::vector<std::string> words{"'b'", "'a long key, on the heap'", "'λ\n'", "''"};
  std::string text = keyword;
  for (const char slot : slots) {
    const std::vector<std::string>& choices = slot == 'i' ? ints : slot == 'f' ? floats : words;
    text += " " + choices[random() % choices.size()];
  }
  return text;
}

}  // namespace

TEST_CASE("both back ends give the same values and the same failures") {
  static const Interpreted interpreted(file_text("tests/compiler/back/cpp/forms.ag"));
  const auto [keyword, slots] = GENERATE(table<std::string, std::string>({
      {"ints", "ii"},
      {"rats", "ii"},
      {"floats", "ff"},
      {"compare", "ff"},
      {"order", "iii"},
      {"logic", "ii"},
      {"shapes", "iw"},
      {"points", "if"},
      {"lists", "iiii"},
      {"moves", "iiii"},
      {"options", "iw"},
      {"options", "w"},
      {"places", "ww"},
      {"checks", "ii"},
  }));
  std::mt19937 random(1);
  int accepted = 0;
  for (int round = 0; round < 200; ++round) {
    const std::string input = sentence_like(keyword, slots, random);
    CAPTURE(input);
    const std::string native = parse_natively<forms::Parser>(input);
    REQUIRE(native == interpreted.parse(input));
    if (native.starts_with("{out: ")) ++accepted;
  }
  CHECK(accepted > 0);
}

TEST_CASE("both back ends reach each limit at the same call") {
  static const Interpreted interpreted(file_text("tests/compiler/back/cpp/recursion.ag"));
  const std::string input =
      GENERATE("count 6", "rotate 5", "even 7", "depth 6", "sink 6", "excuse 6", "loop 6");
  for (std::uint64_t limit = 0; limit < 10; ++limit) {
    for (const agw::Limits& limits : {agw::Limits{.call_depth = limit}, agw::Limits{.steps = limit}}) {
      CAPTURE(input, limits.call_depth, limits.steps);
      CHECK(parse_natively<recursion::Parser>(input, limits) == interpreted.parse(input, limits));
    }
  }
}

TEST_CASE("a function that never ends is stopped by its steps or by its memory") {
  const Interpreted interpreted(file_text("tests/compiler/back/cpp/recursion.ag"));
  const agw::Limits limits{.memory_megabytes = 2, .steps = 1'000'000};
  for (const auto& [input, option] : {std::pair{"forever", "--max-steps"}, {"hoard", "--max-memory"}}) {
    CHECK_THAT(parse_natively<recursion::Parser>(input, limits), ContainsSubstring(option));
    CHECK(parse_natively<recursion::Parser>(input, limits) == interpreted.parse(input, limits));
  }
}

TEST_CASE("native tail calls add no depth") {
  const agw::Limits shallow{.call_depth = 1};
  CHECK(parse_natively<recursion::Parser>("count 3000000", shallow) == "{value: 6000000}");
  CHECK(parse_natively<recursion::Parser>("rotate 1000001", shallow) == "{value: 2}");
  CHECK(parse_natively<recursion::Parser>("even 1000000", shallow) == "{value: 1}");
}

TEST_CASE("native calls nest a million deep, and a failure comes back from the depths") {
  CHECK(parse_natively<recursion::Parser>("depth 1000000") == "{value: 1000000}");
  CHECK_THAT(parse_natively<recursion::Parser>("sink 200000"), ContainsSubstring("zero"));
}

// TSan keeps its own call stack, which has no room for this depth.
TEST_CASE("native calls nest deeply on a thread with a small stack") {
  CHECK(on_small_stack([] { return parse_natively<recursion::Parser>("depth 300000"); }) ==
        "{value: 300000}");
}

TEST_CASE("a million levels are parsed, printed, compared and freed on a thread with a small stack",
          "[heavy]") {
  const std::string summary = on_small_stack([] {
    const std::string text = std::string(1'000'000, '(') + "x" + std::string(1'000'000, ')');
    deep::Parser parser;
    const auto on_stack = parser.parse(text);
    const std::size_t column = parser.parse(text + ")").error().column;
    parser.options() = {.forest = true, .stack = false};
    const auto in_chart = parser.parse(text);

    std::ostringstream reading;
    reading << on_stack.readings().front();
    std::ostringstream out;
    out << reading.str().size() << ' ' << (on_stack.readings() == in_chart.readings()) << ' '
        << in_chart.count().digits << ' ' << in_chart.trees().first(1).front().nodes.size() << ' ' << column;
    return out.str();
  });
  CHECK(summary == "6000012 1 1 3000002 2000002");
}

TEST_CASE("both back ends use up a budget of work at the same step") {
  const Interpreted interpreted(file_text("tests/compiler/back/cpp/recursion.ag"));
  for (const char* input : {"count 5000", "even 5000", "depth 5000", "loop 5000", "forever"}) {
    for (const std::uint64_t work : {1000, 4800, 5200, 20'000}) {
      const std::string native = parse_natively<recursion::Parser>(input, {.work = work});
      CHECK(native == interpreted.parse(input, {.work = work}));
      if (work < 5000) CHECK_THAT(native, ContainsSubstring("--max-work"));
    }
  }
}

TEST_CASE("a native parser is stopped by the clock, the size of its input, or another thread", "[threads]") {
  CHECK_THAT(parse_natively<recursion::Parser>("forever", {.steps = agw::unlimited, .seconds = 0.01}),
             ContainsSubstring("--max-seconds"));
  CHECK_THAT(parse_natively<recursion::Parser>("count 1", {.input_bytes = 6}),
             ContainsSubstring("--max-input-bytes"));

  recursion::Parser parser;
  parser.limits().steps = agw::unlimited;
  agw::Error error;
  std::jthread worker([&](std::stop_token stop) {
    parser.options().stop = std::move(stop);
    error = parser.parse("forever").error();
  });
  worker.request_stop();
  worker.join();
  CHECK(error.kind == agw::ErrorKind::limit);
  CHECK(error.message == "the parse was cancelled");
  parser.options().stop = {};
  CHECK(parser.parse("count 3"));
}

TEST_CASE("the hoisted parts of a deep expression mean what they did in place") {
  const Interpreted interpreted(file_text("tests/compiler/back/cpp/nested.ag"));
  REQUIRE_THAT(emit_program(interpreted.compiled), ContainsSubstring("const auto nested"));
  for (int number = 0; number < 50; ++number)
    CHECK(parse_natively<nested::Parser>(std::to_string(number)) ==
          interpreted.parse(std::to_string(number)));
}

TEST_CASE("generated code nests far less than the 256 brackets that clang allows") {
  const auto [opening, closing] = GENERATE(table<std::string, std::string>({
      {"if n > 0 then ", " else n"},
      {"1 + (if n > 0 then ", " else n)"},
      {"sum([", " for k in range(0, n)])"},
  }));
  const Interpreted interpreted("syn v: int on S; S -> \"a\" { v = f(self.offset); }; fun f(n: int): int = " +
                                times(300, opening) + "n" + times(300, closing) + ";");
  int depth = 0;
  int deepest = 0;
  for (const char character : emit_program(interpreted.compiled)) {
    depth += (character == '{' || character == '(') - (character == '}' || character == ')');
    deepest = std::max(deepest, depth);
  }
  CHECK(deepest < 64);
}

TEST_CASE("an action is a function with typed locals under its rule, and the same in every run") {
  const std::string grammar = R"(
    token N = /[0-9]+/;
    syn value: int on Sum;
    Sum -> a:Sum "+" b:Sum { value = a.value + b.value; } | N { value = int(N.text); };)";
  const std::string source = emit_program(Interpreted(grammar).compiled);
  CHECK_THAT(source, ContainsSubstring("// Sum -> ") && ContainsSubstring("const agw::Int& a_value") &&
                         ContainsSubstring("rt::int_add(a_value, b_value)"));
  CHECK(source == emit_program(Interpreted(grammar).compiled));
}
