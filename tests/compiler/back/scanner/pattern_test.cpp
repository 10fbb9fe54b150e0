#include "compiler/front/patterns/pattern.hpp"

#include <utf8proc.h>

#include "runtime/base/text/utf8.hpp"
#include "tests/compiler/back/scanner/token_set.hpp"
#include "tests/support/catch.hpp"

using namespace agw;
using namespace agw::compiler;

TEST_CASE("patterns match what their syntax says") {
  struct Case {
    std::string pattern, flags;
    std::vector<std::string> matched, unmatched;
  };
  const Case cases[] = {
      {".",
       "",
       {"é", "😀", {'\0'}},
       {"\n", "\r", "\xC0\x80", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF4\x90\x80\x80"}},
      {".", "s", {"\n", "\U0010FFFF"}, {"ab", "\xF0\x8F\xBF\xBF"}},
      {R"(\d\D)", "", {"7x"}, {"٧x", "77"}},
      {R"(\w+\W)", "", {"_é漢٧e\u0301-"}, {"a_", "--"}},
      {R"(\s\S)", "", {"\u00A0x", "\u3000x"}, {"\u200Bx", "  "}},
      {R"(\p{Lu}\P{Lu}\pN\p{Math_Symbol})", "", {"Éé½+"}, {"éé½+", "ÉÉ½+"}},
      {R"(\p{GCB=LV}\p{Word_Break=Numeric}\p{ea=Wide}\P{bc=R}\p{sc=Grek}\p{blk=Arrows})",
       "",
       {"가٧漢aα→"},
       {"각٧漢aα→", "가x漢aα→", "가٧xaα→", "가٧漢אα→"}},
      {R"(\u{1F600}\u00e9\x41\t\/\.)", "", {"😀éA\t/."}, {"😀éA\t/x"}},
      {R"([-a\]c-e/[][^\W\d][x-])", "", {"-a-", "]_x", "déx", "[ax"}, {"bax", "a1x"}},
      {"[k-m]σ[^a]", "i", {"KΣb", "\u212AςB"}, {"kσA"}},
      {"ßi", "i", {"ẞI"}, {"ssi", "ßİ", "ßı"}},
      {"a{2}b{2,}c{,1}(?:d|){1,2}", "", {"aabb", "aabbbcdd"}, {"abb", "aab", "aabbcc", "aabbddd"}},
      {R"([ab][abc][ab]\pL\p{Lu}\pLu\w\W\w)", "", {"acbéÉxu_-1"}, {"accéÉxu_-1", "acbééxu_-1", "acbéÉxu__1"}},
      {R"(\${a})", "", {"${a}"}, {"$a"}},
      {R"(\/\*.*?\*\/)", "s", {"/**/", "/*\n**/"}, {"/**/*/", "/*/"}},
  };
  for (const Case& each : cases) {
    TokenSet tokens;
    tokens.token("T", each.pattern, each.flags);
    const ScannerTables tables = tokens.build();
    CAPTURE(each.pattern);
    CHECK(tokens.diagnostics.sorted().empty());
    for (const std::string& text : each.matched) CHECK(tokens.scan(tables, text) == "T(" + text + ")");
    for (const std::string& text : each.unmatched) CHECK(tokens.scan(tables, text) != "T(" + text + ")");
  }
}

TEST_CASE_METHOD(TokenSet, "categories agree with utf8proc on every character") {
  const std::vector<std::string> names{"Lu", "Ll", "Lt", "Lm", "Lo", "Mn", "Mc", "Me", "Nd", "Nl",
                                       "No", "Pc", "Pd", "Ps", "Pe", "Pi", "Pf", "Po", "Sm", "Sc",
                                       "Sk", "So", "Zs", "Zl", "Zp", "Cc", "Cf", "Co", "Cn"};
  for (const std::string& name : names) token(name, "\\p{" + name + "}");
  const SymbolId word = add(SymbolKind::pattern, "W", "\\w");
  const ScannerTables tables = build();

  std::size_t disagreements = 0;
  for (char32_t code = 0; code <= last_code_point; ++code) {
    if (!is_scalar_value(code)) continue;
    const std::vector<SymbolId>& found = tables.kinds[Scanner(tables, encode_utf8(code)).next().kind];
    disagreements += found.empty() || names[found[0].index] != utf8proc_category_string(code) ||
                     (found.back() == word) != is_word_character(code);
  }
  CHECK(disagreements == 0);
}

TEST_CASE("a pattern may repeat a wide class thousands of times") {
  std::string source;
  for (int count = 0; count < 5000; ++count) source += "\\w";
  Diagnostics diagnostics;
  const Regex regex = parse_pattern(source, "i", {}, diagnostics).value().regex;
  REQUIRE(regex.parts.size() == 5000);
  CHECK(regex.parts.back().characters == parse_pattern("\\w", "i", {}, diagnostics).value().regex.characters);
}

TEST_CASE("a faulty pattern is reported at the fault, with a remedy") {
  struct Case {
    std::string pattern, code, blamed, remedy, flags;
  };
  const Case cases[] = {
      {"a^", "pattern-anchor", "^", "\\^"},
      {"(^a)+", "pattern-anchor", "+", "\\n"},
      {"é$", "pattern-anchor", "$", "[^\\n]*"},
      {"if\\b", "pattern-anchor", "\\b", "whole_words"},
      {"a(?!b)", "pattern-look-around", "(?!", "negated class"},
      {"(?<=a)b", "pattern-look-around", "(?<=", "production"},
      {"(a)\\1", "pattern-back-reference", "\\1", "each case"},
      {"a*|b", "empty-token", "a*|b", "`+`"},
      {"", "empty-token", "", "at least one"},
      {"[az-a]", "pattern-range", "z-a", "exchange"},
      {"[\\w-.]", "pattern-range", "\\w-.", "\\-"},
      {"a[b-", "pattern-class", "[", "`]`"},
      {"[^]", "pattern-class", "[^]", "flag `s`"},
      {"[^\\s\\S]", "pattern-class", "[^\\s\\S]", "remove"},
      {"[[:alpha:]]", "pattern-class", "[:alpha:]", "\\p{L}"},
      {"[a-z&&[^e]0]", "pattern-class", "&&[", "&&["},
      {"[a--[a]]", "pattern-class", "[a--[a]]", "remove"},
      {"\\p{Klingon}", "pattern-category", "\\p{Klingon}", "script"},
      {"\\p{L", "pattern-category", "\\p{L", "\\p{L}"},
      {"a\\q", "pattern-escape", "\\q", "the escapes are"},
      {"a\\", "pattern-escape", "\\", "\\\\"},
      {"\\033", "pattern-escape", "\\033", "hexadecimal"},
      {"\\u{}", "pattern-escape", "\\u{}", "\\u{E9}"},
      {"\\uD83D", "pattern-escape", "\\uD83D", "surrogate"},
      {"\\u{100000041}", "pattern-escape", "\\u{100000041}", "10FFFF"},
      {"a", "pattern-flag", "g", "`i`", "ig"},
      {"(?i)a", "pattern-flag", "(?i", "closing slash"},
      {"a(b", "pattern-group", "(", "`)`"},
      {"a)b", "pattern-group", ")", "\\)"},
      {"(?P<x>a)", "pattern-group", "(?", "plain group"},
      {"a|+", "pattern-repetition", "+", "\\+"},
      {"a++", "pattern-repetition", "++", "possessive"},
      {"a{3,2}", "pattern-repetition", "{3,2}", "{2,3}"},
      {"a{3, 4}", "pattern-repetition", "{3,", "no spaces"},
      {"a{99999999999}", "pattern-too-large", "99999999999", "require"},
      {"(a{1000}){1000}", "pattern-too-large", "(a{1000}){1000}", "require"},
      {std::string(100'000, '('), "pattern-too-large", "(", "productions"},
  };
  for (const Case& each : cases) {
    CAPTURE(each.pattern.substr(0, 40));
    Sources sources;
    Diagnostics diagnostics;
    const FileId file = sources.add("g.ag", "skip /" + each.pattern + "/" + each.flags + ";");
    CHECK_FALSE(check_pattern(each.pattern, each.flags, {file, 5, 6}, diagnostics));
    REQUIRE(diagnostics.error_count() == 1);
    const Diagnostic found = diagnostics.sorted().front();
    CHECK(found.code == each.code);
    CHECK(sources.text(found.span) == each.blamed);
    CHECK_THAT(found.remedy, ContainsSubstring(each.remedy));
  }
}
