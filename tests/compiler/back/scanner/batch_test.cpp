// Long texts, which the scanner cuts in batches, give the tokens that it finds one at a time.
#include <random>
#include <string>
#include <vector>

#include "tests/compiler/back/scanner/token_lists.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/repetition.hpp"

using namespace agw;
using namespace agw::compiler;
using namespace agw::test;

namespace {

const std::string program_tokens = R"ag(
  skip /[ \n]+/;
  skip /#[^\n]*/;
  skip /\/\*.*?\*\//s;
  token NAME = /[a-zé_][a-z0-9é_]*/;
  token NUMBER = /[0-9]+(\.[0-9]+)?/ %not /[a-z]/;
  token STRING = /"([^"\\\n]|\\.)*"/;
  token "`" push Raw;
  token RAW = /[^` ]+| / in Raw;
  token CLOSE = /`/ in Raw pop;
  Any -> NAME | NUMBER | STRING | "`" RAW* CLOSE | "if" | "(" | ")" | "." | "/" | "=" | "===";
)ag";

/// One piece in `rarity` is long, needs the general path, or is an error.
std::string random_program(unsigned seed, unsigned rarity) {
  static const std::vector<std::string> common{"if ",       "x",        "café ",  "12 ",     "3.5 ",
                                               "(y)",       " = ",      "\n",     "\n  ",    " ",
                                               "\"a = b\"", "\"\\\"\"", "# \"\n", "/* \" */"};
  static const std::vector<std::string> awkward{"==",   "1.",       "1x", "@", "@@ ",
                                                "\xff", "\"open\n", "/",  "`", ")"};
  std::mt19937 random(seed);
  std::string text;
  while (text.size() < 12000) {
    if (random() % rarity != 0) {
      text += common[random() % common.size()];
      continue;
    }
    const auto length = static_cast<int>(random() % (random() % 4 == 0 ? 600 : 40));
    const std::vector<std::string> long_ones{'"' + times(length, "a b\\né") + '"',
                                             "/*" + times(length, " if *\n") + "*/", times(length, "na_3"),
                                             times(length, " "), '`' + times(length, "x ") + '`'};
    text += random() % 2 == 0 ? long_ones[random() % long_ones.size()] : awkward[random() % awkward.size()];
  }
  return text;
}

}  // namespace

TEST_CASE("batches give the same tokens, wherever strings, comments, modes and errors fall") {
  const GrammarParser parser(program_tokens + "start Text; Text -> Any*;");
  for (unsigned seed = 0; seed < 40; ++seed) {
    const std::string text = random_program(seed, 4U << seed % 10);
    const Scanner scanner(parser.tables().scanner, text);
    const TokenList expected = tokens_by_general_path(scanner);
    CAPTURE(seed);
    REQUIRE(tokens_of(scanner) == expected);
    REQUIRE(tokens_by_stepping(scanner) == expected);
    REQUIRE(tokens_by_copies(scanner, 300) == expected);
  }
}

TEST_CASE("a layout sees the same skips in a batch") {
  const GrammarParser parser(program_tokens + R"ag(layout NEWLINE INDENT DEDENT except "(" ")";
    start Text; Text -> (Any | NEWLINE | INDENT | DEDENT)*;)ag");
  for (unsigned seed = 0; seed < 20; ++seed) {
    const std::string text = random_program(seed, 4U << seed % 10);
    const Scanner scanner(parser.tables().scanner, text);
    CAPTURE(seed);
    REQUIRE(tokens_by_stepping(scanner) == tokens_by_copies(scanner, 1));
  }
}

TEST_CASE("a scanner that is given another text forgets what it had cut ahead") {
  const GrammarParser parser(program_tokens + "start Text; Text -> Any*;");
  const std::string before = times(2000, "a ");
  const std::string after = times(510, "a ") + times(500, "12 = ");
  Scanner scanner(parser.tables().scanner, before);
  Scanner fresh(parser.tables().scanner, after);
  for (int count = 0; count < 500; ++count) REQUIRE(scanner.next().end == fresh.next().end);
  REQUIRE(scanner.reach() <= 1020);
  scanner.rebind(after);
  CHECK(list_tokens([&] { return scanner.next(); }) == tokens_of(fresh));
}
