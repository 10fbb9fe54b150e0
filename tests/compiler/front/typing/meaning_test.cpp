// What well-typed expressions evaluate to, and with which type.

#include <algorithm>

#include "compiler/forms/expression/primitive.hpp"
#include "compiler/front/typing/builtins.hpp"
#include "tests/compiler/front/typing/typed_text.hpp"
#include "tests/support/catch.hpp"

namespace agw::compiler {
namespace {

using Examples = std::vector<std::pair<std::string, std::string>>;

void check_examples(const std::string& declarations, const Examples& examples,
                    const std::string& stdlib = "") {
  for (const auto& [expression, result] : examples) {
    INFO(expression);
    TypedText typed(declarations, stdlib);
    CHECK(typed.evaluate(expression) == result);
    CHECK_THAT(typed.report(), Equals(""));
  }
}

std::size_t depth_of(const Expr& expression) {
  std::size_t deepest = 0;
  for (const Expr& operand : expression->operands) deepest = std::max(deepest, depth_of(operand));
  return deepest + 1;
}

TEST_CASE("arithmetic takes the narrowest type that holds both operands") {
  check_examples("", {{"1 + 2 * 3", "7: int"},
                      {"(-7 / 2, -7 % 2)", "(-3, -1): (int, int)"},
                      {"rat(1, 3) + 1", "4/3: rat"},
                      {"1 / 2.0", "0.5: float"},
                      {"-(0.0)", "-0.0: float"},
                      {"pow(2, 70)", "1180591620717411303424: int"},
                      {"(pow(rat(2), -2), pow(4, 0.5))", "(1/4, 2.0): (rat, float)"},
                      {"1 < 1.5 && rat(4, 2) == 2 && !(2 <= 1) && 2 >= 2 && 3 > 2", "true: bool"},
                      {"true || 1 / 0 == 0", "true: bool"}});
}

TEST_CASE("empty collections and none take their type from what they meet") {
  check_examples("", {{"let xs = [] in xs ++ [1]", "[1]: list<int>"},
                      {"[] == [1]", "false: bool"},
                      {"if true then none else 1", "none: int?"},
                      {"if false then none else 1", "some(1): int?"},
                      {"{} | {2, 1}", "{1, 2}: set<int>"},
                      {"{:} | {1: true}", "{1: true}: map<int, bool>"},
                      {"[[], [none], [2]]", "[[], [none], [some(2)]]: list<list<int?>>"},
                      {"(sum([]), len([x + 1 for x in []]))", "(0, 0): (int, int)"},
                      {"1 + fail(\"no \" ++ string(2))", "fails: no 2"}});
}

TEST_CASE("values widen wherever a wider type is expected") {
  check_examples("fun same(n: int): int = n; fun maybe(n: int): int? = n;",
                 {{"[1, 0.5]", "[1.0, 0.5]: list<float>"},
                  {"let x: rat = 2 in x / 4", "1/2: rat"},
                  {"let x: float? = same(2) in x", "some(2.0): float?"},
                  {"let x: float? = maybe(2) in x", "some(2.0): float?"},
                  {"let x: (int?)? = maybe(2) in x == some(some(2))", "true: bool"},
                  {"let x: (int?)? = none in x == none", "true: bool"},
                  {"let p: (float, int?) = (1, 2) in p", "(1.0, some(2)): (float, int?)"},
                  {"[(same(1), none), (0.5, 2)]", "[(1.0, none), (0.5, some(2))]: list<(float, int?)>"},
                  {"[same(1)] ++ [0.5]", "[1.0, 0.5]: list<float>"},
                  {"{same(1)} | {0.5}", "{0.5, 1.0}: set<float>"},
                  {"{1: same(1)} | {2: 0.5}", "{1: 1.0, 2: 0.5}: map<int, float>"},
                  {"(maybe(1) ?? 0.5, none ?? maybe(3) ?? 4)", "(1.0, 3): (float, int)"},
                  {"maybe(1) == 1 && maybe(1) in [1, 2]", "true: bool"}});
}

TEST_CASE("built-in functions and operators work on every type that has them") {
  check_examples(
      "",
      {{R"((len("né"), len([1]), len({1, 1}), len({1: 2})))", "(2, 1, 1, 1): (int, int, int, int)"},
       {"(min(3, 1, 2), max(1, 2.5), min([2, 1]), max({1, 4}))", "(1, 2.5, 1, 4): (int, float, int, int)"},
       {"(sum([1, 2]), sum({rat(1, 2)}), sum([0.5, 1]))", "(3, 1/2, 1.5): (int, rat, float)"},
       {"any([false, true]) && !all([false, true])", "true: bool"},
       {R"((slice("hello", 1, 3), slice([1, 2, 3], 1, 9)))", R"(("el", [2, 3]): (string, list<int>))"},
       {R"(starts_with("ab", "a") && ends_with([1, 2], [2]) && "b" in "abc")", "true: bool"},
       {R"(lower("É") ++ upper("a") ++ "xyz"[1] ++ from_code_point(code_point("a") + 1))",
        R"("éAyb": string)"},
       {R"([int("-12"), int("ff", 16), int(2.9), int(rat("7.5")), floor(-0.5), abs(-3)])",
        "[-12, 255, 2, 7, -1, 3]: list<int>"},
       {R"(string(1) ++ string([some(true)]) ++ string("s"))", R"("1[some(true)]s": string)"},
       {"({1, 2} & {2, 3}) | ({4, 5} - {5})", "{2, 4}: set<int>"},
       {"let m = {1: 2} | {1: 3} in (m[1], get(m, 2), 1 in m)", "(3, none, true): (int, int?, bool)"},
       {"keys(remove(insert({1: 2}, 3, 4), 1)) ++ values(map([(5, 6)]))", "[3, 6]: list<int>"},
       {"reverse(sort([2, 3, 1])) ++ list(set([0, 0])) ++ range(7, 9)", "[3, 2, 1, 0, 7, 8]: list<int>"},
       {"let x = 1 in [x] ++ [2, x] ++ [x]", "[1, 2, 1, 1]: list<int>"}});
}

TEST_CASE("every form of a built-in names a primitive of its arity and kind of result") {
  for (const typing::Form& form : typing::builtin_forms()) {
    if (form.primitive.empty() || (form.traits & typing::Form::reads_outside) != 0) continue;
    INFO(form.primitive);
    CHECK(primitive(form.primitive).arity == form.parameters.size());
    CHECK(primitive(form.primitive).returns_bool == (form.result == typing::Slot::boolean));
  }
}

TEST_CASE("comprehensions nest, filter and take elements apart") {
  check_examples("", {{"[10 * x + y for x in [1, 2] for y in [1, 2] if x <= y]", "[11, 12, 22]: list<int>"},
                      {"{x % 2 for x in {1, 2, 3}}", "{0, 1}: set<int>"},
                      {"{v: k for (k, v) in {1: 2, 3: 4}}", "{2: 1, 4: 3}: map<int, int>"},
                      {R"([c for c in "añb" if c != "a"])", R"(["ñ", "b"]: list<string>)"},
                      {"[x for some(x) in [1, none, 3]]", "[1, 3]: list<int>"},
                      {"[x for x in [[1, 2], [3]] for x in x]", "[1, 2, 3]: list<int>"}});
}

TEST_CASE("constructors take fields by position, by name, by default and by copy") {
  check_examples(
      "type Gap = Gap(name: Name, crossed: int = 0, limit: int = twice(LIMIT)); type Name = Text; "
      "type Text = string; const LIMIT = 2; fun twice(n: int): int = 2 * n; type Unit = Only;"
      "type Shape = Dot(id: int) | Box(side: float, id: int) | Pair(id: int, parts: Shapes);"
      "type Shapes = End | More(first: Shape, rest: Shapes);",
      {{R"(Gap("a"))", R"(Gap("a", 0, 4): Gap)"},
       {R"(Gap(crossed: 1, name: "a"))", R"(Gap("a", 1, 4): Gap)"},
       {R"(let g = Gap("a", 1, 9) in Gap(crossed: g.crossed + 1, ..g))", R"(Gap("a", 2, 9): Gap)"},
       {"[s.id for s in [Dot(1), Box(0, 2), Pair(3, More(Dot(0), End))]]", "[1, 2, 3]: list<int>"},
       {"Box(side: 2, ..Dot(7))", "Box(2.0, 7): Shape"},
       {"Box(id: 2, ..Dot(7))", "fails: the value after `..` is not a `Box`"},
       {"Dot(9) < Box(0, 0)", "true: bool"},
       {"Only", "Only: Unit"}});
}

TEST_CASE("constructors of one name are told apart by the expected type") {
  check_examples(
      "type Num = Sg | Any; type Case = Nom | Any; const N: Num = Any; type Ty = int | text;"
      "fun id<T>(x: T): T = x;",
      {{"N == Any && Any == N && N in {Sg, Any} && Any in [N]", "true: bool"},
       {"[Nom, Any]", "[Nom, Any]: list<Case>"},
       {"let c: Case? = id(Any) in c", "some(Any): Case?"},
       {"match Nom { Any => 1, Nom => 2 }", "2: int"},
       {"(int, int(\"3\"))", "(int, 3): (Ty, int)"}});
}

TEST_CASE("match takes the first arm that fits") {
  check_examples(
      "type Ast = Lit(value: int) | Neg(inner: Ast) | Add(left: Ast, right: Ast);",
      {{"match Lit(0) { Lit(n) if n > 0 => 1, Lit(_) => 2, _ => 3 }", "2: int"},
       {"match Add(Lit(1), Lit(2)) { Add(right: Lit(n), ..) => n, _ => 0 }", "2: int"},
       {"match Add(Lit(0), Lit(5)) { Add(x, Lit(0)) | Add(Lit(0), x) => x, x => x }", "Lit(5): Ast"},
       {"match [1, 2, 3, 4] { [a, ..middle, z] => [z, a] ++ middle, _ => [] }", "[4, 1, 2, 3]: list<int>"},
       {"match [1] { [] => 0, [_, _, ..] => 2, [x] => x }", "1: int"},
       {"match (false, -1.0) { (true, _) => 0, (false, -1) => 1, _ => 2 }", "1: int"},
       {R"(match some("b") { none => 0, some("a" | "b") => 1, some(_) => 0.5 })", "1.0: float"},
       {"let (a, (b, _)) = (1, (2, 3)) in a + b", "3: int"}});
  CHECK(TypedText("").evaluate("match 2 { 1 => 1 }") == "fails: no `match` arm fits this `int`");
  CHECK(TypedText("").evaluate("let [_] = [1, 2] in 0") == "fails: the pattern of a `let` does not fit");
}

TEST_CASE("generic functions find their variables from all their arguments") {
  check_examples(
      "fun last<T>(xs: list<T>): T = xs[len(xs) - 1]; fun pick<T>(a: T, b: T): T = a;"
      "fun or_else<T>(x: T?, y: T): T = x ?? y; fun nothing<T>(): list<T> = [];"
      "fun swap<T, U>(p: (T, U)): (U, T) = let (a, b) = p in (b, a);"
      "fun back<U, T>(p: (U, T)): (U, T) = swap(swap(p));",
      {{"last([true, false]) || last([true])", "true: bool"},
       {"pick(1, 0.5)", "1.0: float"},
       {"pick(b: 1, a: none)", "none: int?"},
       {"(or_else(1, 2), or_else(none, 2))", "(1, 2): (int, int)"},
       {"nothing() ++ [1]", "[1]: list<int>"},
       {"back((1, true))", "(1, true): (int, bool)"}});
}

TEST_CASE("a call in tail position uses no stack") {
  std::string arms;
  for (int arm = 1; arm <= 40; ++arm) arms += std::to_string(-arm) + " => 0, ";
  check_examples(
      "fun a(n: int): bool = n == 0 || (n > 0 && a(n - 1));"
      "fun b(n: int): rat = (if n == 0 then some(1) else none) ?? b(n - 1);"
      "fun c(n: int): int? = match (n, 1) { (0, _) => 7, (m, d) => let (k, _) = (m - d, 0) in c(k) };"
      "fun d(n: int): int = match n { " +
          arms +
          "m if m > 0 => d(m - 1), _ => 9 };"
          "fun deep(n: int): int = if n == 0 then 0 else 1 + deep(n - 1);",
      {{"(a(5000), b(5000), c(5000), d(5000))", "(true, 1, some(7), 9): (bool, rat, int?, int)"},
       {"deep(5000)", "passes --max-depth"}});
}

TEST_CASE("constants are computed after those that they read, also through functions") {
  check_examples("const A = f() + 1; fun f(): int = B * C; const B: int = C + 1; param C = 2;",
                 {{"A", "7: int"}});
}

TEST_CASE("a user's names hide the stdlib's and the built-in ones, but not from the stdlib") {
  check_examples("fun inner(): int = 2; fun len(n: int): int = n; type Mine = Var | x | E;",
                 {{"(inner(), outer(), len(5))", "(2, 11, 5): (int, int, int)"},
                  {"(Var, E, theirs())", "(Var, E, Var): (Mine, Mine, Term)"},
                  {"let max = 1 in max(max, 2)", "2: int"}},
                 "fun inner(): int = 1; fun outer(): int = sum([x + E for x in [inner()]]) * len([0]);"
                 "type Term = Var | App; const E = 10; fun theirs(): Term = let v = Var in v;");
}

TEST_CASE("a user's types and constants hide the stdlib's, but not from the stdlib") {
  check_examples(
      "type Gap = Hole(depth: int = LIMIT); type Count = string; const LIMIT: int = 2; const WORD: Count = "
      "\"w\";",
      {{"let g: Gap = Hole() in (g.depth, LIMIT, WORD)", "(2, 2, \"w\"): (int, int, string)"},
       {"(widest(), TWICE)", "(Gap(7), 14): (std.Gap, int)"},
       {"crossings([Gap(3)])", "3: int"}},
      "type Count = int; type Gap = Gap(crossed: Count = LIMIT); type Gaps = list<Gap>;"
      "const LIMIT: Count = 7; const TWICE = 2 * LIMIT;"
      "fun widest(): Gap = Gap(); fun crossings(gaps: Gaps): Count = let first: Gap = gaps[0] in "
      "first.crossed;");
}

TEST_CASE("a message tells a hidden type of the stdlib from the user's") {
  const TypedText typed("type Gap = Hole; const G: Gap = widest();",
                        "type Gap = Wide; fun widest(): Gap = Wide;");
  CHECK_THAT(typed.report(), ContainsSubstring("expected `Gap`, but this is `std.Gap`"));
}

TEST_CASE("long matches and literals stay shallow") {
  std::string arms;
  for (int arm = 0; arm < 600; ++arm) arms += std::to_string(arm) + " => " + std::to_string(2 * arm) + ", ";
  TypedText typed("fun f(n: int): int = match n { " + arms + "_ => -1 };");
  CHECK(depth_of(typed.program.functions.front().body) < 50);
  CHECK(typed.evaluate("all([f(n) == 2 * n for n in range(0, 600)]) && f(600) == -1") == "true: bool");

  std::string elements;
  for (int element = 0; element < 2000; ++element) elements += "n, -1, ";
  const Expr mixed = typed.infer("let n = 3 in sum([" + elements + "0])");
  CHECK(depth_of(mixed) < 50);
  CHECK(typed.evaluate(mixed) == "4000: int");
  CHECK(typed.infer("{1: [(-1, some(rat(1, 2)))], 2: []}")->kind == ExprKind::constant);
  CHECK_THAT(typed.report(), Equals(""));
}

TEST_CASE("a child wins before a dot, and a variable wins elsewhere") {
  struct Block : Scope {
    TypedText typed{"type P = P(v: int); const n = 1;"};
    Expr member(const std::string& owner, const std::string&, Span) override {
      return owner == "a" || owner == "self" ? typed.infer("100") : nullptr;
    }
    Expr variable(const std::string& name, Span) override {
      return name == "n" ? typed.infer("20") : nullptr;
    }
    std::vector<std::string> owners() const override { return {"Term"}; }
  } block;
  const auto in_block = [&](const std::string& text) {
    return block.typed.evaluate(block.typed.typer.infer(*block.typed.parse_expression(text), block));
  };
  CHECK(in_block("let a = P(3) in let b = a in a.v + b.v + self.v + n") == "223: int");
  CHECK_THAT(in_block("Trem.v"), ContainsSubstring("did you mean `Term`?"));
}

TEST_CASE("a block's let binds each variable of its pattern") {
  TypedText typed("");
  const syntax::ExpressionPtr let = typed.parse_expression("let (a, [..b]) = 0 in 0");
  const syntax::Pattern& pattern = *std::get<syntax::LetExpression>(let->node).pattern;
  const std::vector<Binding> bindings = typed.typer.destructure(pattern, typed.infer("(1, [2])"));
  REQUIRE(bindings.size() == typed.typer.variables_of(pattern).size());
  CHECK(bindings[0].name + " = " + typed.evaluate(bindings[0].value) == "a = 1: int");
  CHECK(bindings[1].name + " = " + typed.evaluate(bindings[1].value) == "b = [2]: list<int>");
}

TEST_CASE("a combiner is associative only where it is exactly so") {
  const auto combine = [](const std::string& with, const std::string& type) {
    TypedText typed("fun f(a: int, b: int): int = a; fun g(a: int): int = a; type T = C(a: int);");
    const auto& attribute = typed.parse("syn v: " + type + " combine " + with + " on S;").attributes.at(0);
    const Combiner combiner = typed.typer.combiner(*attribute.combine, typed.typer.resolve(attribute.type));
    return typed.report() + (combiner.associative ? "associative" : "ordered");
  };
  for (const auto& [with, type] : Examples{{"+", "int"},
                                           {"*", "rat"},
                                           {"++", "list<int>"},
                                           {"|", "map<int, int>"},
                                           {"&&", "bool"},
                                           {"max", "float"},
                                           {"??", "int?"}}) {
    CHECK(combine(with, type) == "associative");
  }
  for (const auto& [with, type] : Examples{{"+", "float"}, {"-", "int"}, {"f", "int"}}) {
    CHECK(combine(with, type) == "ordered");
  }
  CHECK_THAT(combine("+", "string"), ContainsSubstring("join them with `++`"));
  CHECK_THAT(combine("<", "int"), StartsWith("type-mismatch"));
  CHECK_THAT(combine("g", "int"), ContainsSubstring("name a function of 2 parameters"));
  CHECK_THAT(combine("C", "T"), StartsWith("not-a-function"));
}

}  // namespace
}  // namespace agw::compiler
