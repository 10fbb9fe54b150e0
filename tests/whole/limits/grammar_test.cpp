// Each limit on a grammar, at the number that docs/limits.md publishes.
#include <fmt/format.h>

#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"
#include "tests/whole/limits/capped.hpp"

namespace agw::test {
namespace {

RunResult on_grammar(const std::string& grammar, const std::string& script = "agw check g.ag") {
  const ScratchFolder folder;
  folder.write("g.ag", grammar);
  return run_capped(script, folder);
}

std::string with_pattern(const std::string& pattern) {
  return "token T = /" + pattern + "/; S -> T;";
}

std::string with_block(const std::string& block) {
  return "syn v: int on S; S -> \"a\" { " + block + " };";
}

struct FixedLimit {
  std::string row;
  std::string (*grammar)(int size);
};

const std::vector<FixedLimit> fixed_limits{
    {"Levels of nesting",
     [](int size) { return with_block("v = " + times(size, "abs(") + "1" + times(size, ")") + ";"); }},
    {"Levels of nesting",
     [](int size) { return "S -> " + times(size, "(") + "\"a\"" + times(size, ")") + ";"; }},
    {"Groups nested in a pattern",
     [](int size) { return with_pattern(times(size, "(") + "a" + times(size, ")")); }},
    {"Fragments nested",
     [](int size) {
       return with_pattern("{F0}") + series(size, "fragment F{0} = /{{F{1}}}/;") +
              fmt::format("fragment F{} = /a/;", size);
     }},
    {"A count in a pattern", [](int size) { return with_pattern(fmt::format("a{{{}}}", size)); }},
    {"Bytes of a pattern",
     [](int size) {
       return with_pattern(times(size / 100, "{F}")) + "fragment F = /[" + times(98, "a") + "]/;";
     }},
    {"Parts of a pattern",
     [](int size) { return with_pattern(fmt::format("((a|a|a|a|a|a|a|a|a|a){{100}}){{{}}}", size / 1000)); }},
    {"Parts of a type", [](int size) { return "type T = (int" + times(size, ", int") + "); S -> \"a\";"; }},
    {"Clauses", [](int size) { return with_block("v = len([1" + series(size, " for x{0} in [1]") + "]);"); }},
    {"`let`s in a row",
     [](int size) {
       return with_block("v = x0;" + series(size, "let x{0} = x{1};") + fmt::format("let x{} = 1;", size));
     }},
    {"`let`s and equations",
     [](int size) {
       return with_block("let x0 = self.offset;" + series(size, "let x{1} = x{0} + 1;") +
                         fmt::format("v = x{};", size));
     }},
    {"Aliases",
     [](int size) {
       return series(size, "type T{0} = T{1};") + fmt::format("type T{} = int; S -> \"a\";", size);
     }},
    {"Classes of a partition",
     [](int size) {
       return with_block("v = 1;") + "partition v on S {" + series(size, "c{0}: v == {0};") +
              "other: else; }";
     }},
};

}  // namespace

TEST_CASE("a grammar a tenth below a fixed limit is taken, and one above it is told how to rewrite",
          "[heavy]") {
  for (const FixedLimit& limit : fixed_limits) {
    CAPTURE(limit.row);
    const auto most = static_cast<int>(published(limit.row));
    CHECK(on_grammar(limit.grammar(most - most / 10 - 1)).status == 0);
    const RunResult refusal = on_grammar(limit.grammar(most + most / 10));
    CHECK(refusal.status == 2);
    CHECK_THAT(refusal.errors, ContainsSubstring(fmt::format(" {}", most)) && ContainsSubstring("help: "));
  }
}

TEST_CASE("a scanner with too many states is refused until the limit is raised", "[heavy]") {
  const std::string grammar = with_pattern("[ab]*a[ab]{15}");
  const RunResult refusal = on_grammar(grammar);
  CHECK(refusal.status == 2);
  CHECK_THAT(refusal.errors, ContainsSubstring("too many scanner states") &&
                                 ContainsSubstring("`--max-scanner-states` raises the limit from 50000"));
  CHECK(on_grammar(grammar, "agw parse g.ag --max-scanner-states 70000 -e ba" + times(15, "b")).status == 0);
  CHECK_THAT(on_grammar(grammar, "agw check g.ag --max-scanner-states 1000001").errors,
             ContainsSubstring("at most 1000000"));
}

TEST_CASE("literals have ten times as many states as patterns", "[heavy]") {
  const std::string grammar = "S -> \"" + times(500, "a") + "\";";
  const RunResult refusal = on_grammar(grammar, "agw check g.ag --max-scanner-states 50");
  CHECK(refusal.status == 2);
  CHECK_THAT(refusal.errors, ContainsSubstring("the literals") && ContainsSubstring("--max-scanner-states"));
  CHECK(on_grammar(grammar, "agw check g.ag --max-scanner-states 60").status == 0);
}

TEST_CASE("past the limit on the automaton, the chart parses alone", "[heavy]") {
  // Ukkonen's (1983) family, whose LR automata grow exponentially.
  const auto family = [](int size) {
    std::string grammar = "start S;";
    for (int own = 0; own < size; ++own) {
      grammar += fmt::format("S -> A{0}; A{0} -> \"b{0}\" | \"a{0}\" B{0}; B{0} -> \"b{0}\";", own);
      grammar += series(size, fmt::format("B{0} -> \"a{{0}}\" B{0};", own));
      for (int other = 0; other < size; ++other) {
        if (other != own) grammar += fmt::format("A{0} -> \"a{1}\" A{0};", own, other);
      }
    }
    return grammar;
  };
  const std::string script = "agw parse g.ag -e 'a1 b0' {0} && agw check g.ag --report {0}";
  const auto report = [&](int size, const char* options) {
    const RunResult result = on_grammar(family(size), fmt::format(fmt::runtime(script), options));
    CHECK(result.status == 0);
    return result.output;
  };
  CHECK_THAT(report(16, ""), ContainsSubstring("too large to build"));
  CHECK_THAT(report(4, "--max-automaton-items 100"), ContainsSubstring("too large to build"));
  CHECK_THAT(report(4, "--max-automaton-items 100000"), ContainsSubstring(" states, "));
}

TEST_CASE("a file that is too long to be a grammar is refused unread", "[heavy]") {
  const std::uint64_t bytes = published("Megabytes of a grammar") << 20;
  const RunResult result = on_grammar("", fmt::format("truncate -s {} g.ag; agw check g.ag", bytes + 1));
  CHECK(result.status == 2);
  CHECK_THAT(result.errors, ContainsSubstring(std::to_string(bytes)));
}

TEST_CASE("an imported rule may nest only so many groups", "[heavy]") {
  const auto import = [](std::uint64_t depth) {
    const std::string rule = "a = " + std::string(depth, '(') + "%x41" + std::string(depth, ')');
    return on_grammar("", "echo '" + rule + "' > a.abnf; agw import a.abnf");
  };
  const std::uint64_t most = published("Groups nested in an imported");
  CHECK(import(most).status == 0);
  CHECK_THAT(import(most + 1).errors, ContainsSubstring(fmt::format("more than {} deep", most)));
}

TEST_CASE("a constant is held to the default limits of a parse", "[heavy]") {
  const RunResult result = on_grammar("const C: int = len(range(0, 2000000000)); S -> \"a\";");
  CHECK(result.status == 2);
  CHECK_THAT(result.errors, ContainsSubstring("more than 2048 MB"));
}

}  // namespace agw::test
