// Which failed condition a rejection reports.

#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"

namespace agw::test {
namespace {

void check_message(const std::string& grammar, const std::string& input, const std::string& message) {
  for (const EngineChoice& engine : all_engines()) {
    INFO(engine.name);
    CHECK(GrammarParser(grammar, engine).parse(input).errors.at(0).message == message);
  }
}

TEST_CASE("The failure that got furthest is reported, and among equals the first written") {
  check_message(R"(S -> A "b" | "a" B | "a" C;
                   A -> "a" { require self.text == "" else "early"; };
                   B -> "b" { require self.text == "" else "first"; };
                   C -> "b" { require self.text == "" else "second"; };)",
                "ab", "first");
}

TEST_CASE("An empty symbol that only a dead end asks for is not reported") {
  check_message(R"(S -> A "b" Gap | "a" "b" Gap "c";
                   A -> "a" { require self.text == "" else "on the way"; };
                   Gap -> { require self.offset == 0 else "in a dead end"; };)",
                "ab", "on the way");
}

TEST_CASE("A branch that is a dead end is not reported for its sibling's part in a parse") {
  check_message(R"(S -> (A "b" "c" | "a" x:"b" "d" { require x.text == "" else "in a dead end"; });
                   A -> "a" { require self.text == "" else "on the way"; };)",
                "abc", "on the way");
}

}  // namespace
}  // namespace agw::test
