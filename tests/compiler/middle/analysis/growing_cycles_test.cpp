// The warning about cycles that can make new values without end.

#include <fmt/format.h>

#include "tests/support/catch.hpp"
#include "tests/support/compile_text.hpp"

namespace agw::test {
namespace {

/// The message of each warning.
std::vector<std::string> warnings_of(const std::string& grammar) {
  const std::string_view mark = "warning: ";
  std::string text;
  compile_text(grammar, Machine::tuned, &text);
  std::vector<std::string> messages;
  for (std::size_t begin = 0; (begin = text.find(mark, begin)) != std::string::npos;) {
    begin += mark.size();
    messages.push_back(text.substr(begin, text.find('\n', begin) - begin));
  }
  return messages;
}

TEST_CASE("attributes that grow on one way round a cycle share a warning") {
  const std::vector<std::string> expected{"the cycle S -> S can keep making new values of `a` and `b`",
                                          "the cycle S -> S can keep making new values of `c`"};
  CHECK(warnings_of(R"(syn a: int = 0 on S; syn b: string = "" on S; syn c: int = 0 on S;
                       S -> S { a = S.a + 1; b = S.b ++ "x"; }
                          | S { c = S.c + 1; }
                          | "x";)") == expected);
}

TEST_CASE("an author can vouch that conditions bound the cycles") {
  const std::string grammar = R"(syn a: int = 0 on S; S -> S { require S.a < 3; a = S.a + 1; } | "x";)";
  CHECK(warnings_of(grammar).size() == 1);
  CHECK(warnings_of("option bounded_cycles;" + grammar).empty());
}

TEST_CASE("a type is finite exactly if its parts are, however often it shares them") {
  const auto [leaf, count] = GENERATE(table<std::string, std::size_t>(
      {{"bool", 0}, {"set<bool?>", 0}, {"int", 1}, {"list<bool>", 1}, {"T60?", 1}}));
  std::string grammar = fmt::format("type T0 = Leaf(value: {});", leaf);
  for (int level = 1; level <= 60; ++level)
    grammar += fmt::format("type T{0} = Pair{0}(left: T{1}, right: T{1});", level, level - 1);
  grammar +=
      R"(fun next(t: T60?): T60? = t; syn v: T60? on S; S -> S { v = next(S.v); } | "x" { v = none; };)";
  INFO(leaf);
  CHECK(warnings_of(grammar).size() == count);
}

}  // namespace
}  // namespace agw::test
