#include <fmt/core.h>

#include "tests/support/catch.hpp"
#include "tests/workbench/import/imported.hpp"

namespace agw::test {
namespace {

TEST_CASE("ABNF strings, values and ranges may overlap") {
  const Imported grammar(
      "g.abnf", R"(s = "ab" "c" / "a" %s"bD" / %x61-63 "1" / %d97.98 %b110010 / %i"k" DIGIT / %xE9 / "")");
  CHECK_THAT(grammar.warnings + grammar.check_warnings, Equals(""));
  grammar.check_counts({{"abc", 1},
                        {"ABC", 1},
                        {"AbD", 1},
                        {"abd", 0},
                        {"b1", 1},
                        {"B1", 0},
                        {"ab2", 1},
                        {"aB2", 0},
                        {"K1", 1},
                        {"\u212A1", 0},
                        {"\u00E9", 1},
                        {"e\u0301", 0},
                        {"", 1},
                        {"ab c", 0}});
}

TEST_CASE("a counted repetition has one tree for each count in its range") {
  constexpr int longest = 42;
  const std::pair<int, int> bounds[] = {{0, 0},  {0, 1}, {1, 4},   {2, 2},  {0, 7},
                                        {3, 11}, {9, 9}, {19, 40}, {1, 998}};
  for (const std::string round : {"\"a\"", "(\"b\" / \"a\")"}) {
    std::string source = fmt::format("s = \"*\" 10*{}\n", round);
    Counts counts{{"*" + std::string(9, 'a'), 0}, {"*" + std::string(longest, 'a'), 1}};
    for (const auto& [least, most] : bounds) {
      source += fmt::format("s =/ \"{0}-{1}\" {0}*{1}{2}\n", least, most, round);
      for (int count = 0; count <= longest; ++count) {
        counts.emplace_back(fmt::format("{}-{}{}", least, most, std::string(count, 'a')),
                            count >= least && count <= most);
      }
    }
    Imported("g.abnf", source).check_counts(counts);
  }
  Imported("g.abnf", "s = 2[\"a\"] 1000000000\"b\" / \"c\"").check_counts({{"c", 1}, {"ab", 0}});
}

TEST_CASE("a grammar of locators is read from the indented pages of an RFC") {
  const Imported grammar(
      "rfc.txt",
      "   ; Locators.\r\n"
      "   locator  = Scheme \"://\" host [ \":\" 1*5DIGIT ]  ; where\r\n"
      "              path\r\n\r\n"
      "Author                  Informational                  [Page 3]\r\n\f\r\n"
      "RFC 0000                Locators                 May 2000\r\n\r\n"
      "   scheme   = ALPHA *( ALPHA / DIGIT / \"+\" )\r\n"
      "   host     = octet 3( \".\" octet )\r\n"
      "            / 1*( ALPHA / DIGIT / \".\" )\r\n"
      "   octet    = DIGIT / %x31-39 DIGIT / \"1\" 2DIGIT / \"2\" %x30-34 DIGIT / \"25\" %x30-35\r\n"
      "   path     = 1*( \"/\" *( ALPHA / \"%\" 2HEXDIG ) ) / 0<nothing>");
  CHECK_THAT(grammar.warnings + grammar.check_warnings, Equals(""));
  CHECK_THAT(grammar.text, StartsWith("// Locators.\n") && ContainsSubstring("// where"));
  grammar.check_counts({{"a+b://x.y:80/p/%2f", 1},
                        {"h://1.22.199.255", 2},
                        {"h://1.22.199.256", 1},
                        {"h://x:123456", 0},
                        {"h://x/%2g", 0},
                        {"1://x", 0}});
}

TEST_CASE("a grammar of nested values redefines a core rule and names rules like keywords") {
  const Imported grammar("g.abnf", R"(
value = true / list / text
true  = %x74.72.75.65
list  = "[" *WSP [ value *( "," *WSP value ) ] "]"
text  = DQUOTE *char DQUOTE
char  = %x20-21 / %x23-5B / %x5D-10FFFF / "\" ( DQUOTE / "\" )
)");
  grammar.check_counts(
      {{"[true, [ ], \"true, \\\"\U0001F600]\"]", 1}, {"TRUE", 0}, {"\"\t\"", 0}, {"[true,]", 0}});
}

TEST_CASE("prose and undefined rules match nothing, and core rules can be extended") {
  const Imported grammar(
      "g.abnf",
      "s = \"a\" <any thing < 5> / \"b\" other / 1*DIGIT CRLF / SP\nSP = <see RFC 5234>\ndigit =/ \"_\"");
  CHECK_THAT(grammar.warnings,
             ContainsSubstring("1:9: warning: prose") && ContainsSubstring("1:31: warning: `other`"));
  grammar.check_counts({{"a", 0}, {"b", 0}, {"1_0\r\n", 1}, {"1\n", 0}, {" ", 1}});
}

TEST_CASE("the start symbol of an ABNF grammar is its first rule unless another is named") {
  const std::string source = "year = 4DIGIT\nmonth = 2DIGIT\ndate = year \"-\" month";
  const Imported first("g.abnf", source);
  CHECK_THAT(first.warnings, ContainsSubstring("`--start date` reaches 3"));
  first.check_counts({{"1999", 1}, {"1999-12", 0}});
  Imported("g.abnf", source, {"--start", "DATE"}).check_counts({{"1999", 0}, {"1999-12", 1}});
}

TEST_CASE("a faulty ABNF grammar is refused at the fault") {
  check_refusals("g.abnf", {{"a = b | c", "1:7: error: expected an element"},
                            {"a = \"x\"\nA = \"y\"", "2:1: error: `A` is defined twice"},
                            {"a = (\"x\"\nb = \"y\"", "1:5: error: this group is never closed"},
                            {"a = \"x\" /\nb = \"y\"", "1:9: error: expected an element after this"},
                            {"a = \"x\")", "1:8: error: expected a rule"},
                            {"a = \"x", "1:5: error: this string is never closed"},
                            {"a = \"x\"\nSome prose", "2:6: error: expected `=`"},
                            {"a = 3*2\"x\"", "1:5: error: this repetition's minimum"},
                            {"a = %x39-30", "1:5: error: this range runs backwards"},
                            {"a = %b102", "1:9: error: expected a digit of base 2"},
                            {"a = %xD800", "1:5: error: this value is not a Unicode character"},
                            {"a = 99999999999\"x\"", "1:5: error: this count is too large"},
                            {"a = " + std::string(100'000, '('), "1:45: error: groups are nested"}});
}

}  // namespace
}  // namespace agw::test
