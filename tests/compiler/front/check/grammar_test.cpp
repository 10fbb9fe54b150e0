#include <fmt/core.h>

#include <random>
#include <set>

#include "compiler/forms/expression/build.hpp"
#include "tests/compiler/front/check/checked.hpp"
#include "tests/support/catch.hpp"

namespace agw::compiler {
namespace {

using Strings = std::vector<std::string>;

Grammar sound(const std::string& text, const Files& files = {}) {
  Checked checked(text, files);
  INFO(text << '\n' << checked.report());
  REQUIRE(checked.grammar);
  return std::move(*checked.grammar);
}

const std::string children = R"(
  syn v: int on A, B; A -> "a" { v = 1; }; B -> "b" { v = 2; }; C -> "c";)";

std::set<std::string> symbol_names(const Grammar& grammar) {
  std::set<std::string> names;
  for (const Symbol& symbol : grammar.symbols) names.insert(symbol.name);
  return names;
}

/// Each entry as `word Category value value ...`.
Strings entries(const Grammar& grammar) {
  Strings lines;
  for (const LexiconEntry& entry : grammar.lexicon) {
    const Symbol& terminal = grammar.symbols[entry.terminal];
    REQUIRE(grammar.rows[entry.row].size() == terminal.attributes.size());
    lines.push_back(entry.word + " " + terminal.name);
    for (const std::string& value : grammar.rows[entry.row]) lines.back() += " " + value;
  }
  return lines;
}

TEST_CASE("names within repetition and groups are lifted") {
  const auto [right, read, type] = GENERATE(table<std::string, std::string, std::string>({
      {"x:A", "A.v", "int"},
      {"x:A?", "x.v", "int?"},
      {"A+ %sep A", "A.v", "list<int>"},
      {"(x:A | x:B C)", "x.v", "int"},
      {"(A C | C A)", "A.v", "int"},
      {"(x:A | B)?", "x.v", "int?"},
      {"(x:A | B)*", "x.v", "list<int?>"},
      {"(C | x:A*)", "x.v", "list<int>?"},
      {"(x:A | x:B?)", "x.v", "int?"},
      {"(x:A* C)+", "x.line", "list<list<int>>"},
      {"x:(A | B)*", "x.v", "list<int>"},
      {"x:(A B)?", "x.text", "string?"},
      {"A:B A", "A.v", "int"},
  }));
  const Grammar grammar = sound(fmt::format("S -> {} {{ let _x = {}; }};", right, read) + children);
  CHECK(type_name(grammar.program.types, grammar.productions[ProductionId(0)].definitions[0].value->type) ==
        type);
}

TEST_CASE("an attribute with no equation follows the first rule that applies") {
  const auto [declaration, right, kind] = GENERATE(table<std::string, std::string, ExprKind>({
      {"combine +", "^A B", ExprKind::gathered},
      {"combine +", "A+", ExprKind::gathered},
      {"= 7 combine +", "C", ExprKind::constant},
      {"", "A ^B", ExprKind::child},
      {"", "(^A B | B ^B)", ExprKind::child},
      {"", "^(A | B) A", ExprKind::child},
      {"", "^C A", ExprKind::gathered},
      {"", "(A | C B)", ExprKind::gathered},
      {"", "A C* %sep B", ExprKind::gathered},
      {"= 7", "A?", ExprKind::gathered},
      {"= 7", "C", ExprKind::constant},
  }));
  const Grammar grammar = sound(fmt::format("syn v: int {} on S; S -> {};", declaration, right) + children);
  CHECK(grammar.productions[ProductionId(0)].definitions[0].value->kind == kind);
}

/// A random right side, and the number of children with `v` on each way through it, up to two rounds.
struct Ways {
  std::string text;
  std::set<int> counts{0};

  void append(const Ways& next) {
    std::set<int> sums;
    for (const int a : counts) {
      for (const int b : next.counts) sums.insert(a + b);
    }
    counts = sums;
    text += " " + next.text;
  }
};

Ways random_ways(std::mt19937& random, int depth) {
  Ways sequence;
  for (int length = random() % 2 + 1; length > 0; --length) {
    Ways element = random() % 3 == 0 ? Ways{"A", {1}} : Ways{"C"};
    if (depth > 0 && random() % 2 == 0) {
      const Ways other = random_ways(random, depth - 1);
      element = random_ways(random, depth - 1);
      element.text = "(" + element.text + " |" + other.text + ")";
      element.counts.insert(other.counts.begin(), other.counts.end());
    }
    const char sign = "?*+     "[random() % 8];
    if (sign == '?' || sign == '*') element.counts.insert(0);
    if (sign == '*' || sign == '+') element.counts.insert(2 * *element.counts.rbegin());
    element.text += sign;
    sequence.append(element);
  }
  return sequence;
}

TEST_CASE("the only child is copied exactly when every way through the groups has one") {
  std::mt19937 random(1991);
  for (int round = 0; round < 150; ++round) {
    const Ways ways = random_ways(random, 2);
    const auto passes = [&](const char* declaration) {
      return Checked(fmt::format("syn v: int {} on S; S -> {};", declaration, ways.text) + children)
          .grammar.has_value();
    };
    INFO(ways.text);
    CHECK(passes("") == (ways.counts == std::set{1}));
    CHECK(passes("= 0") == (*ways.counts.rbegin() <= 1));
    CHECK(passes("combine +") == !ways.counts.contains(0));
  }
}

TEST_CASE("each definition comes after those that it reads") {
  const Grammar grammar = sound(R"(
    syn a: int on S; syn b: int on S; syn c: int = 3 on S;
    S -> "s" { require self.a > x; a = self.b + y; b = x; let (x, y) = pair; let pair = (self.c, 2); };)");
  const Production& production = grammar.productions.front();

  const auto check_reads = [&](const Expr& expression, std::size_t bound) {
    visit(expression, [&](const Expr& node) {
      if (node->kind != ExprKind::defined) return;
      REQUIRE(node->definition() < bound);
      CHECK_THAT(node->name, EndsWith(production.definitions[node->definition()].name));
    });
  };
  for (std::size_t i = 0; i < production.definitions.size(); ++i)
    check_reads(production.definitions[i].value, i);
  check_reads(production.right.conditions.at(0).test, production.definitions.size());

  Strings results;
  for (const std::uint32_t result : production.results)
    results.push_back(production.definitions[result].name);
  CHECK(results == Strings{"a", "b", "c"});
}

TEST_CASE("the block of a branch sees its own children unlifted, and holds its lets in its conditions") {
  const Grammar grammar = sound(
      "S -> B A (A { require z < limit; let z = y + B.v; let y = A.v; })* { let limit = 3; };" + children);
  const Production& production = grammar.productions.front();
  CHECK(production.definitions.size() == 1);

  const Expr& test = production.right.elements[2].branches[0].conditions.at(0).test;
  CHECK((test->kind == ExprKind::let && test->name == "y"));
  CHECK((test->operands[1]->kind == ExprKind::let && test->operands[1]->name == "z"));
  CHECK(production.right.elements[1].names.empty());
}

TEST_CASE("a declared attribute hides the built-in of that name") {
  const Grammar grammar = sound(R"(syn text: int on S, A; S -> A { text = A.text + A.line; };
                                   A -> "a" { text = 1; };)");
  CHECK(grammar.productions.front().definitions[0].value->operands[0]->kind == ExprKind::child);
}

TEST_CASE("sets stand for their members, each once") {
  const Grammar grammar = sound(R"(symbols In = A, S; symbols Out = In, A; syn n: int = 0 on Out, S;
                                   partition n on Out { zero: self.n == 0; rest: else; } S -> A; A -> "a";)");
  for (const Symbol& symbol : grammar.symbols) {
    const std::size_t expected = symbol.kind == SymbolKind::nonterminal;
    CHECK(symbol.attributes.size() == expected);
    CHECK(symbol.partitions.size() == expected);
  }
}

TEST_CASE("a precedence declaration ranks tokens without declaring any") {
  const Grammar grammar =
      sound(R"(token PLUS = "+"; left PLUS; right "!"; S -> S "+" S | S S %prec "!" | "a";)");
  CHECK(symbol_names(grammar) == std::set<std::string>{"S", "\"+\"", "\"a\""});
  CHECK(grammar.symbols[grammar.productions[ProductionId(0)].right.elements[1].symbol].level == 1);
  CHECK(grammar.productions[ProductionId(1)].level == 2u);
  CHECK(grammar.levels == std::vector{Associativity::left, Associativity::right});
}

TEST_CASE("imports are read once, and bring in only what is reached") {
  const Checked checked(R"(import std.words; import "lib/a.ag"; import "lib/../lib/b.ag"; token ID = /x/;
                           S -> A NUMBER ID;)",
                        {{"std/words.ag", R"(token NUMBER = /1/; token ID = /y/; token REST = /z/;
                                             Unused -> "u" REST Word; lexicon Word = "w";)"},
                         {"lib/a.ag", R"(grammar a; start A; import "b.ag"; A -> "a"; test "" => accepted;)"},
                         {"lib/b.ag", R"(import "a.ag"; import "../main.ag"; A -> "b";)"}});
  CHECK_THAT(checked.report(), Equals(""));
  CHECK(checked.sources.size() == 4);

  const Grammar& grammar = checked.grammar.value();
  CHECK(grammar.name == "main");
  CHECK(grammar.symbols[grammar.start].name == "S");
  CHECK(symbol_names(grammar) == std::set<std::string>{"S", "A", "NUMBER", "ID", "\"a\"", "\"b\""});
  CHECK(grammar.symbols[grammar.productions.back().right.elements[2].symbol].spelling == "x");
  CHECK(grammar.productions.size() == 3);
  CHECK((grammar.lexicon.empty() && grammar.rows.empty() && grammar.tests.empty()));
}

TEST_CASE("a module of functions and tokens passes with no start symbol") {
  const Checked checked("token X = /x/; fun twice(n: int): int = 2 * n;");
  CHECK_THAT(checked.report(), Equals(""));
  CHECK_FALSE(checked.grammar.value().start);
}

TEST_CASE("a file may be UTF-16, and a name that is no identifier is made one") {
  std::string bytes = "\xFF\xFE";
  for (const char byte : std::string("grammar `2-d`; S -> \"a\";")) bytes += {byte, '\0'};
  CHECK(sound(bytes).name == "grammar_2_d");
}

TEST_CASE("words with constant values share one terminal and equal rows") {
  const Grammar grammar = sound(R"(const TWO: int = 2; param p: int = 0; syn n: int = 1 on N;
    lexicon N = "a" "b" | "c" { n = TWO - 1; } | "d" { n = TWO; }
              | "e" "f" { n = len(self.text); } | "g" { n = p; } | "h" { require p > 0; };)");
  CHECK(entries(grammar) == Strings{"a N 1", "b N 1", "c N 1", "d N 2", "e N", "f N", "g N", "h N"});
  CHECK(grammar.productions.size() == 4);
  CHECK(grammar.lexicon[0].row == grammar.lexicon[2].row);
}

TEST_CASE("a cell is an expression, bare text or the default") {
  const std::string declarations = R"(const K: int = 5; syn n: int = 9 on S; syn s: string = "-" on S;
                                      syn o: string? = none on S;)";
  const Grammar tsv =
      sound(declarations + R"(lexicon S from "t.tsv";)", {{"t.tsv",
                                                           "\xEF\xBB\xBFword\ts\tn\to\r\n\r\n"
                                                           "a\tK\tK + 1\tx\r\n"
                                                           "\"\t\"q\\t\"\t\tnone\r\n"
                                                           "ice cream \t\"so\" it goes\r\n\t\t\n"}});
  CHECK(entries(tsv) ==
        Strings{R"(a S 6 "K" some("x"))", R"(" S 9 "q\t" none)", R"(ice cream S 9 "\"so\" it goes" none)"});

  const Grammar csv = sound(declarations + R"(lexicon S from "t.csv";)",
                            {{"t.csv", "word,n,s\n\"a,b\",\"len(\"\"xy\"\")\",\"two\nlines\"\nc,,"}});
  CHECK(entries(csv) == Strings{R"(a,b S 2 "two\nlines" none)", R"(c S 9 "-" none)"});
}

TEST_CASE("rows are grouped by their category and by what they compute") {
  const Grammar grammar =
      sound(R"(param p: int = 0; syn n: int = p on N; syn m: int on N; S -> N V;
                                   lexicon from "t.csv";)",
            {{"t.csv", "word,category,n,m\na,N,1,2\nb,N,,3\nc,N,,4\nd,N,p + 1,5\ne,V\n"}});
  CHECK(entries(grammar) == Strings{"a N 1 2", "b N 3", "c N 4", "d N 5", "e V"});
  CHECK(grammar.productions.size() == 5);
}

TEST_CASE("a table with many distinct cells keeps every value") {
  std::string table = "word\tn\n";
  Strings expected;
  for (int i = 0; i < 10'000; ++i) {
    table += fmt::format("w{}\t{}\n", i, i % 6000);
    expected.push_back(fmt::format("w{} S {}", i, i % 6000));
  }
  const Grammar grammar = sound(R"(syn n: int on S; lexicon S from "t.tsv";)", {{"t.tsv", table}});
  CHECK((entries(grammar) == expected));
  CHECK(grammar.productions.size() == 1);
}

TEST_CASE("constants and the settings of tests are computed, unless they read a param") {
  const Grammar grammar = sound(R"(const A: int = B * 2; const B: int = 3; param p: int = 0;
    fun f(): int = p; const C: int = 1 / f(); syn n: int = A on S; S -> "a";
    test "a" with p = A + 1 => self.n == 6; test "a" => 2 trees;)");
  const auto& globals = grammar.program.globals;
  CHECK(globals[GlobalId(0)].value->value == Value::integer(6));
  CHECK(globals[GlobalId(3)].value->kind != ExprKind::constant);
  CHECK(grammar.tests[0].settings.at(0).second == Value::integer(7));
  CHECK(grammar.program.functions[grammar.tests[0].predicate].parameters.size() == 1);
  CHECK(grammar.tests[1].tree_count == "2");
}

TEST_CASE("long chains of symbols and of sets need no deep stack") {
  constexpr int length = 10'000;
  std::string text = "syn n: int = 0 on Set0;";
  for (int i = 0; i < length; ++i)
    text += fmt::format("S{0} -> S{1}; symbols Set{0} = S{0}, Set{1};\n", i, i + 1);
  text += fmt::format("S{0} -> \"a\"; symbols Set{0} = S{0};", length);
  CHECK(sound(text).productions.size() == length + 1);
}

}  // namespace
}  // namespace agw::compiler
