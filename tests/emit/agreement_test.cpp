// Generated evaluators against the interpreter.
#include <pthread.h>

#include <random>
#include <sstream>

#include "compiler/emit/emit.hpp"
#include "forms.hpp"
#include "recursion.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/interpreted.hpp"
#include "tests/support/run.hpp"

using agw::test::file_text;
using agw::test::Interpreted;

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
  static const Interpreted interpreted(file_text("tests/emit/forms.ag"));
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
  static const Interpreted interpreted(file_text("tests/emit/recursion.ag"));
  const std::string input =
      GENERATE("count 6", "rotate 5", "even 7", "depth 6", "sink 6", "excuse 6", "loop 6");
  for (std::uint64_t limit = 0; limit < 10; ++limit) {
    for (const agw::Limits limits : {agw::Limits{.call_depth = limit}, agw::Limits{.steps = limit}}) {
      CAPTURE(input, limits.call_depth, limits.steps);
      CHECK(parse_natively<recursion::Parser>(input, limits) == interpreted.parse(input, limits));
    }
  }
}

TEST_CASE("a function that never ends is stopped by its steps or by its memory") {
  const Interpreted interpreted(file_text("tests/emit/recursion.ag"));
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

TEST_CASE("native calls nest deeply on a thread with a small stack") {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 192 << 10);
  const auto work = [](void* result) -> void* {
    *static_cast<std::string*>(result) = parse_natively<recursion::Parser>("depth 300000");
    return nullptr;
  };
  std::string result;
  pthread_t thread;
  REQUIRE(pthread_create(&thread, &attributes, work, &result) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  CHECK(result == "{value: 300000}");
}

TEST_CASE("an action is a function with typed locals under its rule, and the same in every run") {
  const std::string grammar = R"(
    token N = /[0-9]+/;
    syn value: int on Sum;
    Sum -> a:Sum "+" b:Sum { value = a.value + b.value; } | N { value = int(N.text); };)";
  const std::string source = emit_program(Interpreted(grammar).compiled);
  CHECK_THAT(source, ContainsSubstring("// Sum -> ") && ContainsSubstring("const agw::Int& a_value") &&
                         ContainsSubstring("agw::int_add(a_value, b_value)"));
  CHECK(source == emit_program(Interpreted(grammar).compiled));
}
