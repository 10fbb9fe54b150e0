#include <cmath>

#include "tests/support/catch.hpp"
#include "tests/workbench/import/imported.hpp"

namespace agw::test {
namespace {

double number_in(const std::string& json, const std::string& field) {
  const std::string key = '"' + field + "\": ";
  INFO(json);
  REQUIRE(json.find(key) != json.npos);
  return std::strtod(json.c_str() + json.find(key) + key.size(), nullptr);
}

double log_probability(const std::string& json) {
  return number_in(json, "logp");
}

TEST_CASE("a nonterminal may hold any kind of number") {
  Imported("g.cfg", "S -> A\u00B2 \u00BD\nA\u00B2 -> 'a'\n\u00BD -> 'b'").check_counts({{"a b", 1}});
}

TEST_CASE("an NLTK sentence is split at white space and nowhere else") {
  const Imported grammar("g.cfg", "S -> 'a' 'b' | 'a.m.' | 'dog' '.' | \"'s\" | '(' ')'");
  CHECK_THAT(grammar.warnings + grammar.check_warnings, Equals(""));
  grammar.check_counts(
      {{"a b", 1}, {" a\t\nb ", 1}, {"ab", 0}, {"a.m.", 1}, {"dog .", 1}, {"dog.", 0}, {"'s", 1}, {"()", 0}});
  CHECK_THAT(grammar.parse("dog. (x) a"),
             ContainsSubstring("\"lexical\"") && ContainsSubstring(R"-("words": ["dog.", "(x)"])-"));
}

TEST_CASE("NLTK's start directive, continuations, empty alternatives and names are understood") {
  const Imported grammar("g.cfg",
                         "VP/NP -> 'v' | \n%start S\nS -> NP-SBJ \\\n  VP/NP | if 2nd # why\n"
                         "NP-SBJ -> '#' | '\\' | 'a|b'\nif -> 'if'\n2nd->token\ntoken -> 'x'");
  grammar.check_counts({{"# v", 1}, {"\\", 1}, {"a|b", 1}, {"if x", 1}, {"v", 0}});
  CHECK_THAT(grammar.text, ContainsSubstring("`NP-SBJ` `VP/NP`") && ContainsSubstring("// why"));
}

TEST_CASE("a repeated NLTK production counts once, and with its best probability") {
  Imported("g.cfg", "S -> S S | 'a' | \"a\"\nS -> S S").check_counts({{"a a a a", 5}});
  const Imported weighted("g.pcfg", "S -> 'a' [0.25] | 'a' [0.75]");
  CHECK(log_probability(weighted.parse("a")) == Approx(std::log(0.75)));
}

TEST_CASE("a symbol with no production is a warning, and the result checks cleanly") {
  const Imported grammar("g.cfg", "S -> 'a' | Gone 'b' | Via\nVia -> Gone");
  CHECK_THAT(grammar.warnings, ContainsSubstring("g.cfg:1:12: warning: `Gone` has no production"));
  CHECK_THAT(grammar.check_warnings, Equals(""));
  grammar.check_counts({{"a", 1}, {"b", 0}, {"Gone b", 0}, {"", 0}});
}

TEST_CASE("a large category becomes a lexicon with the same sentences and probabilities") {
  std::string source = "S -> N 'w1' [0.5] | N N [0.5]\nN -> 'x' 'y' [0.2]";
  for (int word = 0; word < 16; ++word)
    source += " | 'w" + std::to_string(word) + (word % 2 ? "' [0.05]" : ".' [0.05]");
  const Imported grammar("g.pcfg", source);
  CHECK_THAT(grammar.text, ContainsSubstring("lexicon N"));
  grammar.check_counts({{"w0. w3", 1}, {"w0.w3", 0}, {"x y w1", 1}, {"w0 w3", 0}});
  CHECK(log_probability(grammar.parse("w2. w1")) == Approx(std::log(0.5 * 0.05)));
}

TEST_CASE("the most probable parse wins, however improbable it is") {
  const Imported grammar("g.pcfg", "S -> S S [1e-9] | 'a' S [.001] | 'a' [0.998999999]");
  CHECK_THAT(grammar.warnings + grammar.check_warnings, Equals(""));
  std::string sentence = "a";
  for (int word = 1; word < 150; ++word) sentence += " a";
  const std::string result = grammar.parse(sentence, {"--count"});
  CHECK(log_probability(result) == Approx(149 * std::log(0.001) + std::log(0.998999999)));
  CHECK_THAT(result, ContainsSubstring(R"("count": "1")"));
}

TEST_CASE("a long weighted production keeps the chart quadratic") {
  const Imported grammar("g.pcfg", "S -> S S [0.4] | S S S self [0.1] | 'a' [0.5]\nself -> S [1]");
  const auto items = [&](int length) {
    std::string sentence;
    for (int word = 0; word < length; ++word) sentence += "a ";
    return number_in(grammar.parse(sentence, {"--stats"}), "items");
  };
  CHECK(items(40) < 5 * items(20));
}

TEST_CASE("zero, tiny and cyclic probabilities keep their meaning") {
  const Imported grammar("g.pcfg", "S -> 'a' [0] | 'b' [2.5E-400] | 'c' [0.5] | S [5.e-1]");
  CHECK_THAT(grammar.check_warnings, Equals(""));
  CHECK(log_probability(grammar.parse("a")) == -HUGE_VAL);
  CHECK(log_probability(grammar.parse("b")) == Approx(std::log(2.5) - 400 * std::log(10.0)));
  grammar.check_counts({{"c", 1}});
}

TEST_CASE("a grammar is the same however its file was saved") {
  const std::string expected = Imported("g.cfg", "# \xC3\xA9\nS -> '\xC3\xA9' \\\n 'b'\n").text;
  CHECK_THAT(expected, StartsWith("// \xC3\xA9\n"));

  const std::string latin = "# \xE9\r\nS -> '\xE9' \\\r\n 'b'";
  std::string wide;
  for (const char byte : latin) wide += {byte, '\0'};
  CHECK(Imported("g.cfg", latin).text == expected);
  CHECK(Imported("g.cfg", "\xFF\xFE" + wide).text == expected);
  CHECK(Imported("g.cfg", wide, {"--encoding", "utf-16le"}).text == expected);
  CHECK(Imported("g.cfg", "\xEF\xBB\xBF# \xC3\xA9\rS -> '\xC3\xA9' 'b'").text == expected);
}

TEST_CASE("a faulty NLTK grammar is refused at the fault") {
  check_refusals("g.cfg", {{"", "1:1: error: the file has no rules"},
                           {"S 'a'", "1:3: error: expected `->`"},
                           {"S -> 'a\nT -> ,", "1:6: error: this word has no closing quote"},
                           {"S -> 'a\nT -> ,", "2:6: error: expected a symbol"},
                           {"S -> 'a' [1.5]", "1:10: error: this probability is more than 1"},
                           {"S -> NP[high]", "1:9: error: expected a probability"},
                           {"%begin S", "1:1: error: unknown directive"},
                           {"%start T\nS -> 'a'", "1:8: error: the start symbol `T` has no rule"},
                           {"\nS -> S 'a'", "2:1: error: the start symbol `S` derives no sentence"},
                           {std::string("S\0", 2), "1:2: error: a grammar cannot hold a zero byte"}});
}

TEST_CASE("an import overwrites a file only when asked, and never its source") {
  const ScratchFolder folder;
  folder.write("grammar.txt", "S -> 'a'\n");
  folder.write("g.ag", "mine");
  const auto status = [&](std::vector<std::string> options) {
    options.insert(options.begin(), {"import", "grammar.txt"});
    return run_agw(options, {.folder = folder.path()}).status;
  };
  CHECK(status({"-o", "g.ag"}) == 2);
  CHECK(status({"-o", "g.ag", "--force", "--from", "abnf"}) == 2);
  CHECK(file_text(folder.path("g.ag")) == "mine");
  CHECK(status({"-o", "grammar.txt", "--force"}) == 2);
  CHECK(status({"-o", "g.ag", "--force"}) == 0);
  CHECK_THAT(file_text(folder.path("g.ag")), ContainsSubstring("S -> \"a\";"));
}

}  // namespace
}  // namespace agw::test
