// A part of a grammar that cannot be read hides no fault in the rest, and causes no false one.
#include <fmt/core.h>

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "agw/analysis.hpp"
#include "tests/support/catch.hpp"

namespace agw {
namespace {

using Lines = std::vector<std::string>;

/// Each diagnostic as `line code`.
Lines faults(const std::string& text, const std::map<std::string, std::string>& others = {}) {
  const auto files = std::make_shared<MemoryFiles>();
  for (const auto& [path, contents] : others) files->set(path, contents);
  const Analysis analysis = Analysis::from_text(text, "g.ag", {files});
  Lines lines;
  for (const Diagnostic& found : analysis.diagnostics())
    lines.push_back(fmt::format("{} {}", found.line, found.code));
  return lines;
}

TEST_CASE("A syntax error does not hide a misspelt attribute of the very symbol that it defines") {
  CHECK(faults("syn value: int on Sum, Term;\n"
               "Sum -> Term { value = Term.valeu; };\n"
               "Term -> \"1\" { value = ; };\n") == Lines{"2 unknown-attribute", "3 unexpected-token"});
}

TEST_CASE("A damaged declaration of any kind keeps its name, and hides no other") {
  struct Case {
    const char* damaged;
    const char* use;  ///< Has `{}` for the name.
    const char* name;
    const char* error_for_other_name;
  };
  const Case cases[] = {
      {"Item -> ) \"a\";", "S -> {};", "Item", "undefined-symbol"},
      {"Item ::= \"a\";", "S -> {};", "Item", "undefined-symbol"},
      {"token WORD = /a/ );", "S -> {0} %not {0};", "WORD", "undefined-symbol"},
      {"tokn WORD = /a/;", "S -> {};", "WORD", "undefined-symbol"},
      {"lexicon Noun = \"a\" | ;", "S -> {};", "Noun", "undefined-symbol"},
      {"fragment DIGIT = 3;", "token T = /{{{}}}/; S -> T;", "DIGIT", "unknown-fragment"},
      {"syn size: list<int on S;", "S -> \"a\" {{ {} = 1; }};", "size", "unknown-attribute"},
      {"symbols Both = S, , S;", "syn n: int = 1 on {}; S -> \"a\";", "Both", "undefined-symbol"},
      {"fun twice(n: int): int = n +;", "S -> \"a\" {{ require {}(1) > 0; }};", "twice",
       "undefined-function"},
      {"const LIMIT = 1 +;", "S -> \"a\" {{ require {} > 0; }};", "LIMIT", "undefined-name"},
      {"param deep: bool = ;", "S -> \"a\"; test \"a\" with {} = true => accepted;", "deep", "unknown-param"},
      {"type Tree = Leaf | Node(x: );", "fun f(t: {}): int = 1; S -> \"a\";", "Tree", "undefined-type"},
      {"type Tree = Leaf | Node(x: );", "const C = {}(1); S -> \"a\";", "Node", "undefined-function"},
      {"principle agree \"x\" weight;", "S -> \"a\" {{ require {}: true; }};", "agree", "unknown-principle"},
  };
  for (const Case& one : cases) {
    const auto with = [&](const char* name) {
      return faults(fmt::format("start S;\n{}\n{}\n", one.damaged, fmt::format(fmt::runtime(one.use), name)));
    };
    INFO(one.damaged);
    const Lines alone = with(one.name);
    REQUIRE(alone.size() == 1);
    CHECK(alone[0].starts_with("2 "));
    CHECK(with("other") == Lines{alone[0], fmt::format("3 {}", one.error_for_other_name)});
  }
}

TEST_CASE("The constructors of a damaged type are not taken for variables") {
  CHECK(faults("type T = A | B | Pair(x: T, y: );\n"
               "fun f(t: T): int = match t { A | B => 1, Pair(A, A) => 2, _ => 3 };\n"
               "fun g(t: T): int = match t { A => 1, B => true };\n") ==
        Lines{"1 unexpected-token", "3 type-mismatch"});
}

TEST_CASE("A damaged declaration still hides its namesake in the standard library") {
  CHECK(faults("import std.tokens;\n"
               "syn n: int on S, INTEGER;\n"
               "S -> INTEGER { n = len(1, 2, 3); };\n"
               "INTEGER -> ) ;\n"
               "fun len(a: int, b: int, c: int): int = ;\n") ==
        Lines{"4 unexpected-token", "5 unexpected-token"});
}

TEST_CASE("An attribute in or near a damaged declaration still hides a built-in one") {
  const std::string use = "S -> A { require A.line == \"x\"; };\nA -> \"a\";\n";
  CHECK(faults(use + "syn line: string = on A;\n").size() == 1);
  CHECK(faults(use + "syn line: string = \"\" on All;\nsymbols All = A, , S;\n").size() == 1);
}

TEST_CASE("A damaged first production is still that of the start symbol") {
  CHECK(faults("syn n: int = 0 on S;\n"
               "S -> A );\n"
               "A -> \"a\";\n"
               "test \"a\" => self.n == 0;\n"
               "test \"a\" => self.size == 0;\n") == Lines{"2 unexpected-token", "5 unknown-attribute"});
}

TEST_CASE("A declaration that lacks only its semicolon is checked in full") {
  CHECK(faults("import std.tokens\n"
               "syn n: int on S\n"
               "S -> INTEGER Missing { n = true; }\n") == Lines{"1 missing-semicolon", "2 missing-semicolon",
                                                                "3 undefined-symbol", "3 type-mismatch",
                                                                "3 missing-semicolon"});
}

TEST_CASE("The part of a declaration before a stray semicolon is not checked by itself") {
  CHECK(faults("syn n: int on S;\nS -> \"a\"; { n = 1; };\n").size() == 1);
  CHECK(faults("S -> S \"a\";\n  | \"a\";\n").size() == 1);
}

TEST_CASE("A missing import hides only what it could declare") {
  CHECK(faults("import \"absent.ag\";\n"
               "syn value: int on S;\n"
               "S -> Far { value = Far.size + twice(LIMIT); } | \"a\";\n"
               "S -> \"b\" { value = true; };\n"
               "S -> S \"c\" { value = S.valeu; };\n") ==
        Lines{"1 missing-file", "3 missing-equation", "4 type-mismatch", "5 unknown-attribute"});
}

TEST_CASE("A syntax error in an import hides no fault of the file that imports it") {
  CHECK(faults("import \"b.ag\";\nS -> B C;\n", {{"b.ag", "\n\nB -> );\n"}}) ==
        Lines{"2 undefined-symbol", "3 unexpected-token"});
}

TEST_CASE("A faulty table keeps its category") {
  const std::string grammar = "syn n: int on S, Noun;\nS -> Noun Verb { n = Noun.size; };\n";
  CHECK(faults(grammar + "lexicon Noun from \"t.tsv\";\n", {{"t.tsv", "wrod\tn\na\t1\n"}}) ==
        Lines{"2 undefined-symbol", "2 unknown-attribute", "1 missing-column"});
  CHECK(faults(grammar + "lexicon from \"t.tsv\";\n") == Lines{"2 unknown-attribute", "3 missing-file"});
}

TEST_CASE("Only the strings of a test keep a decomposed accent") {
  const auto read = [](const std::string& text) {
    const std::string composed = "// \u00e9\n";
    const Analysis analysis =
        Analysis::from_text(composed + text, "g.ag", {std::make_shared<MemoryFiles>(), true});
    return std::string(analysis.text("g.ag").substr(composed.size()));
  };
  CHECK(read("S -> \"e\u0301\"; test\t\"e\u0301\" => self.e\u0301 == \"e\u0301\"; T -> \"e\u0301\";") ==
        "S -> \"\u00e9\"; test\t\"e\u0301\" => self.\u00e9 == \"e\u0301\"; T -> \"\u00e9\";");
  CHECK(read("test\n\"e\u0301\"\n=> self.a == \"e\u0301\";") ==
        "test\n\"e\u0301\"\n=> self.a == \"\u00e9\";");
  CHECK(read("/*\ntest \"e\u0301\"\n*/") == "/*\ntest \"\u00e9\"\n*/");
  CHECK(read("S ->\ntest \"e\u0301\";") == "S ->\ntest \"\u00e9\";");
}

}  // namespace
}  // namespace agw
