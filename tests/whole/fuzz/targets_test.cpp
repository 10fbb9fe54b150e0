// Runs each fuzz target on a few seeds, and shows that its checks can fail.
#include "tests/whole/fuzz/targets.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/run.hpp"
#include "tests/whole/fuzz/compilation.hpp"
#include "tests/whole/fuzz/properties.hpp"
#include "tests/whole/fuzz/reference_pattern.hpp"

namespace agw::fuzz {
namespace {

TEST_CASE("The grammars of the corpus have the front end's properties, whole or cut short") {
  for (const std::string& path : test::files_under("tests/corpus", ".ag")) {
    INFO(path);
    const std::string text = test::file_text(path);
    CHECK(front_end(text) == Depth::checked);
    CHECK(front_end(text.substr(0, text.rfind("->") + 2) + "\n(") == Depth::refused);
  }
}

TEST_CASE("A fuzzed grammar reaches the stdlib and the scratch folder, and nothing else") {
  CHECK(front_end(R"(import std.tokens; import "module.ag"; lexicon from "words.tsv"; S -> Part N V;)") ==
        Depth::checked);

  const test::ScratchFolder elsewhere;
  const std::string other = elsewhere.write("other.ag", "S -> \"a\";");
  CHECK(front_end("import \"" + other + "\";") == Depth::skipped);
  CHECK(front_end("lexicon N from \"" + other + "\";") == Depth::skipped);
  CHECK(front_end("import std.`" + elsewhere.path("other") + "`;") == Depth::skipped);
  CHECK(front_end(R"(import "sub\u{2f}module.ag";)") == Depth::skipped);
  CHECK(front_end("import std.`..`.stdlib.tokens;") == Depth::skipped);
}

TEST_CASE("The reference matcher takes the longest match, or the shortest if it is lazy") {
  using Ends = std::vector<std::size_t>;
  CHECK(ReferencePattern("a{2,3}|b", "").token_ends(U"aaaab") == Ends{3, 4, 4, 0, 5, 0});
  CHECK(ReferencePattern("a.*?b", "").token_ends(U"abb\n") == Ends{2, 0, 0, 0, 0});
  CHECK(ReferencePattern("[^k\\d]", "i").token_ends(U"\u212A7x") == Ends{0, 0, 3, 0});
}

TEST_CASE("Patterns of every form scan as the reference matcher says") {
  CHECK(patterns("/(?:[a-f\\-]|\\u{1F600})+?x{,2}\\./i\n/\\p{Lu}\\PL*/\n/.{2,}\\0/s\nAb-\xFF.") ==
        Depth::checked);
  CHECK(patterns("/[^\\W\\d]\\s\\x41{a}/") == Depth::checked);
  CHECK(patterns(
            "/#.*|\\{.*?\\}+|(a(b+?)c){2}/l\n/^[\\w--[a-f&&[^c]]]+/ %not /[.c]/\n/[+--[]x/\n{a}}{b}\ncg.") ==
        Depth::checked);
  CHECK(patterns("/[\\p{Greek}--[\\p{Lu}]]\\p{XID_Continue}*?!/l\n/\\d+\\./ %not /\\./\n3..4.") ==
        Depth::checked);
  CHECK(patterns("/é{3,2}/") == Depth::refused);
}

TEST_CASE("Patterns put together at random scan as the reference matcher says") {
  const std::vector<std::string> pieces{
      "a", "b", ".", "a",  "b",   "*?", "+?", "??",   "*",      "{1}", "|",       "(a",      "(.*?",
      ")", ")", "^", "[a", "[^b", "]",  "]",  "--[b", "&&[a-c", "-",   "(b|a+?)", "(a.*?b)", "[a-c--[b]]"};
  test::Dice dice(1);
  int checked = 0;
  for (int round = 0; round < 3000; ++round) {
    std::string source;
    for (std::size_t count = 2 + dice.below(6); count > 0; --count)
      source += pieces[dice.below(pieces.size())];
    const std::string line =
        "/" + source + (dice.percent(70) ? "/l" : "/") + (dice.percent(30) ? " %not /b/" : "");
    INFO(line);
    if (patterns(line + "\naabab\nbba]cab-abb") == Depth::checked) ++checked;
  }
  CHECK(checked > 300);
}

TEST_CASE("Each importer gives a grammar that compiles, or an error in its source") {
  CHECK(importers("S -> S 'a' [0.5] | B [0.5]\n") == Depth::checked);
  CHECK(importers("S[F=<?f(a)>]/?x -> S[F=?f, +G] 'a' | B[A=(1)[], B->(1)]\n") == Depth::checked);
  CHECK(importers(test::file_text("bench/peers/statements.y")) == Depth::checked);
  CHECK(importers("s = 2*9DIGIT [\"ab\" / s]\n") == Depth::checked);
  CHECK(importers(test::file_text("bench/peers/Statements.g4")) == Depth::checked);
  CHECK(importers(
            "parser grammar G; options {tokenVocab=L;} s: ~A;\flexer grammar L; A: 'a'; B: '(' B* ')';") ==
        Depth::checked);
  CHECK(importers("s = (\n") == Depth::refused);
}

TEST_CASE("The words of a table parse to their rows") {
  for (const char* name : {"every-column.tsv", "quoted-categories.csv", "spreadsheet.csv"}) {
    INFO(name);
    CHECK(lexicon(test::file_text(std::string("tests/whole/fuzz/seeds/lexicon/") + name)) == Depth::checked);
  }
  CHECK(lexicon("word\tsize\nox\tlarge\n") == Depth::refused);
}

TEST_CASE("Bytes steer the random grammars on which the engines agree") {
  test::Dice scripted("\x07\xFF");
  CHECK(scripted.below(5) == 2);
  CHECK(scripted.below(100) == 55);

  int checked = 0;
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    test::Dice dice(seed);
    std::string bytes(std::size_t{10} * seed, '\0');
    for (char& byte : bytes) byte = static_cast<char>(dice.below(256));
    checked += engine(bytes) == Depth::checked;
  }
  CHECK(checked >= 15);
}

TEST_CASE("Every text gets a tree from every random grammar, and the same one on every engine") {
  int checked = 0;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    test::Dice dice(seed);
    std::string bytes(400, '\0');
    for (char& byte : bytes) byte = static_cast<char>(dice.below(256));
    INFO(seed);
    CHECK_NOTHROW(checked += recovery(bytes) == Depth::checked);
  }
  CHECK(checked >= 110);
}

TEST_CASE("A diagnostic with a bad span breaks a property") {
  compiler::Sources sources;
  const compiler::FileId file = sources.add("g.ag", "é;");
  const auto check_error_at = [&](compiler::Span span) {
    compiler::Diagnostics diagnostics;
    diagnostics.error("code", span, "message");
    check_diagnostics(diagnostics, sources);
  };
  CHECK_NOTHROW(check_error_at({file, 0, 3}));
  CHECK_THROWS_WITH(check_error_at({}), ContainsSubstring("has a position"));
  CHECK_THROWS_WITH(check_error_at({file, 2, 4}), ContainsSubstring("within its file"));
  CHECK_THROWS_WITH(check_error_at({file, 1, 2}), ContainsSubstring("whole characters"));
}

TEST_CASE("Text that breaks out of a string or a comment breaks a property") {
  CHECK_NOTHROW(check_lexical_form("f(\"\\\")\", ')', 1'000);  // (\"\n"));
  CHECK_THROWS_WITH(check_lexical_form("f(\"a\nb\");"), ContainsSubstring("ends on its line"));
  CHECK_THROWS_WITH(check_lexical_form("// a\\\nb;"), ContainsSubstring("joined"));
  CHECK_THROWS_WITH(check_lexical_form("// a\rb;"), ContainsSubstring("control"));
  CHECK_THROWS_WITH(check_lexical_form("{ f(} )"), ContainsSubstring("brackets match"));
}

}  // namespace
}  // namespace agw::fuzz
