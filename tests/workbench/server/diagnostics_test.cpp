#include "tests/workbench/server/served.hpp"

namespace agw::test {
namespace {

TEST_CASE("a module is checked as part of the open grammar that imports it, with its unsaved text") {
  Served served;
  served.folder.write("part.ag", "Term -> \"1\";");
  served.open("part.ag", "Term -> DIGIT { value = 1; };");
  CHECK(served.diagnostics("part.ag") == Lines{"undefined-symbol: DIGIT", "unknown-attribute: value"});

  served.open("main.ag",
              "import \"./part.ag\"; token DIGIT = /1/; syn value: int on Sum, Term; Sum -> Term;");
  CHECK(served.diagnostics("part.ag").empty());
  CHECK(served.diagnostics().empty());

  served.client.close(served.folder.path("part.ag"));
  CHECK(served.client.diagnostics(served.folder.path("part.ag")).at(0)["code"].string() ==
        "missing-equation");
}

TEST_CASE("files that import each other are one grammar") {
  Served served("import \"other.ag\"; S -> T;");
  CHECK(served.diagnostics() == Lines{"missing-file: \"other.ag\""});
  served.open("other.ag", "import \"main.ag\"; T -> U;");
  CHECK(served.diagnostics().empty());
  CHECK(served.diagnostics("other.ag") == Lines{"undefined-symbol: U"});
}

TEST_CASE("an import is read again when it is saved, and a device is not read at all") {
  Served served("import \"part.ag\"; S -> T;");
  CHECK(served.diagnostics().size() == 1);
  served.folder.write("part.ag", "T -> \"t\";");
  CHECK(served.diagnostics().empty());
  CHECK(Served("import \"/dev/null\";").diagnostics() == Lines{"unreadable-file: \"/dev/null\""});
}

TEST_CASE("places are right whatever the line ends and accents") {
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    Served served("\xEF\xBB\xBF// 😀" + end + end + "S -> \"e\u0301😀\" Cafe\u0301s Tea;" + end +
                  "Cafe\u0301 -> ;");
    CHECK(served.diagnostics() == Lines{"undefined-symbol: Cafe\u0301s", "undefined-symbol: Tea"});
  }
}

TEST_CASE("each failing test is marked, until it passes", "[threads]") {
  Served served("S -> \"a\";\ntest \"a\" => accepted;\ntest \"b\" => accepted;\ntest \"a\" => 2 trees;");
  CHECK(served.await_diagnostics(2) ==
        Lines{"test-failed: test \"b\" => accepted;", "test-failed: test \"a\" => 2 trees;"});
  served.client.replace(served.folder.path("main.ag"), {8, 8}, " | \"b\"");
  CHECK(served.await_diagnostics(1) == Lines{"test-failed: test \"a\" => 2 trees;"});
}

TEST_CASE("a test from files is marked for each file that fails") {
  Served served;
  for (const char* text : {"a", "b", "c"}) served.folder.write(std::string("cases/") + text + ".txt", text);
  served.open("main.ag", "S -> \"a\"; test from \"cases/*.txt\" => accepted;");
  CHECK(served.await_diagnostics(2).at(0).starts_with("test-failed: test from"));
}

TEST_CASE("an edit ends a test that would run for ever", "[threads]") {
  Served served(1e6);
  served.open("main.ag",
              "syn n: int on S; S -> \"a\" { n = 0; } | S S { n = 1; };\n"
              "test \"" +
                  std::string(20000, 'a') + "\" => accepted;");
  CHECK(served.diagnostics().empty());
  served.open("main.ag", "S -> \"a\"; test \"b\" => accepted;");
  CHECK(served.await_diagnostics(1).at(0).starts_with("test-failed"));
}

TEST_CASE("the stages after the front end report too") {
  CHECK(Served("token A = /a/; S -> A | \"a\";").await_diagnostics(1).at(0).starts_with("shadowed-token"));
}

constexpr const char* endless = "fun spin(n: int): int = if n < 0 then n else spin(1 - n % 2);\n";

TEST_CASE("a test or a constant that never ends gets a diagnostic", "[threads]") {
  Served served(0.3);
  served.open("main.ag",
              std::string(endless) +
                  "syn v: int on S; S -> \"1\" { v = spin(int(self.text)); }; test \"1\" => accepted;");
  const auto is_stopped = [](const Lines& found) {
    return found.size() == 1 && (found[0].starts_with("test-stopped") || found[0].starts_with("limit"));
  };
  CHECK(is_stopped(served.await_diagnostics(1)));
  served.open("main.ag", std::string(endless) + "const C = spin(1);");
  CHECK(served.diagnostics().size() == 1);
}

TEST_CASE("a quick fix mends its fault") {
  const auto [before, after] = GENERATE(table<std::string, std::string>({
      {"syn value: int on S, T; S -> T { value = T.va$leu; }; T -> { value = 1; };", "= T.value;"},
      {"S -> Te$rn Tern; Term -> \"t\";", "S -> Term Term;"},
      {"S -> \"a\"$\nT -> S; start T;", "\"a\";\n"},
      {"S $::= \"a\";", "S -> \"a\""},
      {"S -> $'a\"';", "\"a\\\"\";"},
      {"S -> $begin;", "S -> \"begin\";"},
      {"$# note\nS -> \"a\";", "// note"},
      {"import $std.lisst; S -> ;", "std.list;"},
      {"$tokn A = /a/; S -> A;", "token A"},
      {"const C = 1 $= 2;", "1 == 2"},
      {"const C = $lne([1]);", "len([1])"},
      {"const C = $(1 + 2;", "(1 + 2);"},
      {"option $yac; S -> \"a\";", "option yacc;"},
      {"const C = $filter([1], fun(x) => x > 0);", "import std.list;\nconst"},
      {"grammar g;  // G\nS -> { require $odd: true; };", "// G\nprinciple odd;\nS"},
      {"const C: $str = \"a\";", "C: string ="},
      {"syn n: int = 0 combine + on S, T; S -> T { $n = 1; }; T -> ;", "n += 1;"},
      {"syn a: int = 0 on S; syn b: int on S; S -> { b = $a; };", "b = self.a;"},
      {"syn a: int = 0 on S; S -> T { a = $T.a; }; T -> ;", "on S, T;"},
      {"S -> \"a\";\ntoken $B = /b/;\n// end", "\"a\";\n// end"},
  }));
  CAPTURE(before);
  Served served(before);
  const std::vector<JsonView> fixes = served.ask("codeAction")["result"].elements();
  REQUIRE(!fixes.empty());
  served.apply(fixes.front()["edit"]);
  CHECK_THAT(served.text(), ContainsSubstring(after));
  CHECK(served.diagnostics().empty());
}

}  // namespace
}  // namespace agw::test
