
#include "runtime/engine/tables/archive.hpp"
#include "tests/compiler/back/scanner/token_set.hpp"
#include "tests/support/catch.hpp"

using namespace agw;
using namespace agw::compiler;

namespace {

std::size_t count_tokens(const ScannerTables& tables, std::string_view text) {
  std::size_t count = 0;
  for (Scanner scanner(tables, text); scanner.next().kind != Token::end_of_input;) ++count;
  return count;
}

std::string repeat(std::string_view text, std::size_t count) {
  std::string repeated;
  while (count-- > 0) repeated += text;
  return repeated;
}

}  // namespace

TEST_CASE_METHOD(TokenSet, "the longest match wins, then literals, then all patterns, then skips") {
  token("ID", "[a-z]+");
  token("HEX", "[0-9a-f]+");
  token("EOL", "\\n");
  literal("if");
  CHECK(scan("if iffy\n  fade 12") == "'if'(if)ID(iffy)EOL(\n)ID|HEX(fade)HEX(12)");

  const ScannerTables tables = build();
  CHECK(tables.patterns_matching("if") == std::vector{SymbolId(0)});
  CHECK(tables.patterns_matching("i!").empty());
  CHECK(tables.patterns_matching(" ").empty());
}

TEST_CASE_METHOD(TokenSet, "an error covers a word or one character, and scanning goes on") {
  literal("a");
  CHECK(scan("żółw?! a \xFF\xC3 a") == "?(żółw)?(?)?(!)'a'(a)?(\xFF)?(\xC3)'a'(a)");
  grammar.default_skip = false;
  CHECK(scan("a a") == "'a'(a)?( )'a'(a)");
}

TEST_CASE_METHOD(TokenSet, "a grammar may have no tokens and no skips") {
  grammar.default_skip = false;
  CHECK(scan("ab ") == "?(ab)?( )");
  CHECK(scan({}).empty());
}

TEST_CASE_METHOD(TokenSet, "the end sits at the text's end, and a copy gives the same tokens") {
  token("A", "a+");
  const ScannerTables tables = build();
  Scanner scanner(tables, std::string_view("a aa  aaa").substr(0, 6));
  scanner.next();
  const Scanner saved = scanner;
  for (int round = 0; round < 2; ++round) {
    CHECK(scanner.next().begin == 2);
    CHECK(scanner.next().begin == 6);
    CHECK(scanner.next().kind == Token::end_of_input);
    scanner = saved;
  }
}

TEST_CASE_METHOD(TokenSet, "literals match composed and decomposed, and in any case only if asked") {
  literal("café");
  literal("σας");
  literal("ok");
  CHECK(scan("cafe\u0301 café CAFÉ") == "'café'(cafe\u0301)'café'(café)?(CAFÉ)");
  grammar.ignore_case = true;
  token("X", "x");
  CHECK(scan("CAFE\u0301 ΣΑΣ o\u212A X") == "'café'(CAFE\u0301)'σας'(ΣΑΣ)'ok'(o\u212A)?(X)");
}

TEST_CASE_METHOD(TokenSet, "a literal that is no whole word gives way to the next best match") {
  grammar.whole_words = true;
  literal("in");
  literal("in to");
  literal("+");
  token("TWO", "[a-z]{2}");
  token("N", "[0-9]");
  CHECK(scan("in to in top") == "'in to'(in to)'in'(in)TWO(to)?(p)");
  CHECK(scan("inch 1in in+in") == "TWO(in)TWO(ch)N(1)TWO(in)'in'(in)'+'(+)'in'(in)");
}

TEST_CASE_METHOD(TokenSet, "lexicon words are whole words that compete like literals") {
  lexicon("N", {"boy", "New York", "p.m.", "o'clock", "saw", "café"});
  lexicon("V", {"saw", "'s", "New"});
  literal("saw");
  literal("New York");
  CHECK(scan("boy's boys o'clock p.m.boy") == "N(boy)V('s)?(boys)N(o'clock)N(p.m.)N(boy)");
  CHECK(scan("New \n York New  Yorker") == "N(New \n York)V(New)?(Yorker)");
  CHECK(scan("New Yorker") == "'New York'(New York)?(er)");
  CHECK(scan("saw New York cafe\u0301 Boy") == "N|V|'saw'(saw)N|'New York'(New York)N(cafe\u0301)?(Boy)");
  token("ID", "[a-z]+");
  token("DIGIT", "\\d");
  CHECK(scan("boy boys 1boy") == "N(boy)ID(boys)DIGIT(1)ID(boy)");
  grammar.ignore_case = true;
  CHECK(scan("CAFÉ SAW") == "N(CAFÉ)N|V|'saw'(SAW)");
}

TEST_CASE_METHOD(TokenSet, "a word's entries come as declared, with duplicates") {
  grammar.ignore_case = true;
  const SymbolId noun = lexicon("N", {"Polish", "x", "polish"});
  const SymbolId verb = lexicon("V", {"polish"});
  grammar.lexicon.push_back(grammar.lexicon.front());
  const ScannerTables tables = build();
  Scanner scanner(tables, "POLISH");
  const auto entries = tables.entries(scanner.next());
  CHECK(std::vector(entries.begin(), entries.end()) ==
        std::vector<WordEntry>{{noun, 0}, {noun, 2}, {verb, 3}, {noun, 0}});
  CHECK(tables.entries(scanner.next()).empty());
}

TEST_CASE_METHOD(TokenSet, "a large lexicon adds no states and no numbers, and survives the archive") {
  token("N", "\\d+");
  const std::size_t states = build().modes[0].states.size();
  std::vector<std::string> words;
  for (int number = 0; number < 20'000; ++number) words.push_back("w-" + std::to_string(number));
  lexicon("W", words);

  Archive archive;
  archive.write(build());
  ScannerTables loaded;
  ArchiveReader(archive.numbers, archive.text).read(loaded);
  CHECK(loaded.modes[0].states.size() == states);
  CHECK(archive.numbers.size() < 200);
  CHECK(scan(loaded, "w-0 w-19999 w-20000") == "W(w-0)W(w-19999)?(w)?(-)N(20000)");
}

// Each of these would take some 10^11 steps if a failed run were repeated from every token.
TEST_CASE_METHOD(TokenSet, "scanning is linear where longest match must backtrack") {
  constexpr std::size_t size = 500'000;
  token("AB", "a*b");
  token("CD", "(ccc)*d");
  skip("\\/\\*.*?\\*\\/", "s");
  for (const char* text : {"a", "c", "/", "*"}) literal(text);
  const ScannerTables tables = build();
  CHECK(count_tokens(tables, repeat("a", size)) == size);
  CHECK(count_tokens(tables, repeat("c", size)) == size);
  CHECK(count_tokens(tables, repeat("c", size) + "d") == size % 3 + 1);
  CHECK(count_tokens(tables, repeat("/*a", size)) == 3 * size);
}

TEST_CASE_METHOD(TokenSet, "a pattern whose every text is reserved is reported with an example") {
  token("BOOL", "true|false");
  token("ANSWER", "yes|true");
  token("ID", "\\w+");
  literal("true");
  lexicon("W", {"false"});
  build();
  const std::vector<Diagnostic> found = diagnostics.sorted();
  REQUIRE(found.size() == 1);
  CHECK(found[0].code == "shadowed-token");
  CHECK_THAT(found[0].message, ContainsSubstring("BOOL"));
  CHECK(found[0].notes.at(0).message == "for example, \"true\" is read as the literal 'true'");
}

TEST_CASE_METHOD(TokenSet, "empty literals and words, and automata that explode, are errors") {
  std::string code = "empty-token";
  SECTION("a literal") {
    literal("");
  }
  SECTION("a word") {
    lexicon("N", {" "});
  }
  SECTION("a pattern") {
    token("T", "[ab]*a[ab]{30}");
    code = "scanner-too-large";
  }
  build();
  REQUIRE(diagnostics.error_count() == 1);
  CHECK(diagnostics.sorted()[0].code == code);
}
