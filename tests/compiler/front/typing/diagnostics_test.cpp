// One mistake makes one message, at the right place and with a remedy.

#include <random>
#include <set>

#include "tests/compiler/front/typing/typed_text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"

namespace agw::compiler {
namespace {

struct Mistake {
  std::string text;
  std::string code;
  std::string place;
  std::string words;  ///< In the message or the remedy.
};

void check_report(const TypedText& typed, const Mistake& mistake) {
  INFO(mistake.text.substr(0, 200));
  CHECK_THAT(typed.report(),
             StartsWith(mistake.code + " at `" + mistake.place) && ContainsSubstring(mistake.words));
  INFO(typed.report());
  CHECK(typed.diagnostics.sorted().size() == 1);
  for (const Diagnostic& diagnostic : typed.diagnostics.sorted()) CHECK_FALSE(diagnostic.remedy.empty());
}

void check_expressions(const std::vector<Mistake>& mistakes) {
  for (const Mistake& mistake : mistakes) {
    TypedText typed(
        "type Num = Sing | Plur | Any; type Case = Nom | Any; const LIMIT = 3; const M = {1: 2};"
        "type Ast = Lit(value: int) | Add(left: Ast, right: Ast); type Odd = A(v: int) | B(v: string);"
        "fun twice(n: int): int = 2 * n; fun first<T>(xs: list<T>): T = xs[0];");
    typed.infer(mistake.text);
    check_report(typed, mistake);
  }
}

TEST_CASE("a mistake in a declaration is reported once") {
  for (const Mistake& mistake : std::vector<Mistake>{
           {"fun f(x: strng): int = len(x) + x.y;", "undefined-type", "strng", "did you mean `string`?"},
           {"const C: list<double> = [0.5];", "undefined-type", "double", "write `float`"},
           {"type T = A | B; const C: A = A;", "undefined-type", "A", "constructor of the type `T`"},
           {"const C: map<int> = {:};", "type-arguments", "map<int>", "2 type arguments"},
           {"type A = list<B>; type B = A?; const C: A = [];", "circular-alias", "A", "needs a constructor"},
           {"type int = A | B;", "reserved-name", "int", "built-in type"},
           {"type T = some(x: int) | B;", "reserved-name", "some", "optional"},
           {"type T = A | B; type T = C | D;", "duplicate-name", "T", "type `T`"},
           {"type T = A | A;", "duplicate-name", "A", "constructor `A`"},
           {"type T = A(x: int, x: int);", "duplicate-name", "x", "field `x`"},
           {"fun f(): int = 1; fun f(): int = 2;", "duplicate-name", "f", "function `f`"},
           {"fun f(a: int, a: int): int = a;", "duplicate-name", "a", "parameter `a`"},
           {"fun f<T, T>(a: T): T = a;", "duplicate-name", "T", "type parameter"},
           {"const C = 1; param C = 2;", "duplicate-name", "C", "constant `C`"},
           {"type T = A | B; const A = 1;", "duplicate-name", "A", "also the name of a constructor"},
           {"extern fun f<T>(x: T): T;", "generic-extern", "T", "one for each type"},
           {"param P = [];", "untyped-parameter", "P", "give the type"},
           {"const A = B + 1; const B = A;", "circular-constant", "A", "`A` -> `B` -> `A`"},
           {"const A: int = f(); fun f(): int = A;", "circular-constant", "A", "`A` -> `f` -> `A`"},
           {"type T = T(x: int = C.x); const C: T = T();", "circular-constant", "C", "depends on itself"},
           {"type T = T(x: int = true);", "type-mismatch", "true", "expected `int`"},
           {"fun f<T>(x: T): T = 1;", "type-mismatch", "1", "the caller chooses"},
           {"fun f<T>(x: list<T>): string = string(x);", "generic-string", "string(x)", "pass the string"},
           {"const C: map<int, int> = {};", "type-mismatch", "{}", "`{:}`"},
           {"const C: list<int> = [1, if true then 2 else \"3\"];", "type-mismatch", "\"3\"", "`int(...)`"},
           {"const C: rat = 0.5;", "type-mismatch", "0.5", "rat(\"0.5\")"},
           {"const C: float = 1 / 2;", "truncated-division", "1 / 2", "float(a) / b"},
       }) {
    check_report(TypedText(mistake.text), mistake);
  }
}

TEST_CASE("an unknown name comes with the one that was meant") {
  check_expressions({
      {"let count = 1 in cuont + 1", "undefined-name", "cuont", "did you mean `count`?"},
      {"LIMT.x[0]", "undefined-name", "LIMT", "did you mean `LIMIT`?"},
      {"Sing == Dual", "undefined-name", "Dual", "`Sing`, `Plur` and `Any`"},
      {"twice + 1", "wrong-operands", "+", "`fun(int): int`"},
      {"twcie(Any) + 1", "undefined-function", "twcie", "did you mean `twice`?"},
      {"length([1])", "undefined-function", "length", "`len`"},
      {"LIMIT(1)", "not-a-function", "LIMIT", "remove the parentheses"},
      {"self.x", "misplaced-self", "self", "a production"},
      {"Lit(1).valeu", "undefined-field", "valeu", "did you mean `value`?"},
      {"some(Lit(1)).value", "undefined-field", "value", "may be `none`"},
      {"Lit(1).value", "partial-field", "value", "missing from `Add`"},
      {"A(1).v", "no-common-type", "v", "fields named `v`"},
      {"Any", "ambiguous-constructor", "Any", "let x: Num = Any"},
  });
}

TEST_CASE("operands of the wrong type come with a conversion or another operator") {
  check_expressions({
      {R"("a" + "b" + "c")", "wrong-operands", "+", "join them with `++`"},
      {R"("a" ++ 1)", "wrong-operands", "++", "`string(...)`"},
      {"[1] ++ 2", "wrong-operands", "++", "xs ++ [x]"},
      {"{1} + {2}", "wrong-operands", "+", "unite them with `|`"},
      {"true & false", "wrong-operands", "&", "write `&&`"},
      {"some(1) + 1", "wrong-operands", "+", "fallback"},
      {"M[some(1)]", "wrong-operands", "M[some(1)]", "fallback"},
      {"rat(1, 2) * 0.5", "wrong-operands", "*", "`float(...)`"},
      {"Sing == 1", "wrong-operands", "==", "one type"},
      {"(1, 2)[0]", "wrong-operands", "(1, 2)[0]", "with a pattern"},
      {"len(1)", "wrong-operands", "len(1)", "`len(list<T>)`"},
      {"some(1, 2)", "wrong-operands", "some", "one value"},
      {"M[1] ?? 0", "needless-fallback", "M[1]", "get(m, k)"},
      {"if 1 then 2 else 3", "type-mismatch", "1", "x != 0"},
      {"first(1)", "type-mismatch", "1", "expected `list<T>`"},
      {"[1, true, \"a\"]", "no-common-type", "true", "the elements"},
      {"if true then 1 else Sing", "no-common-type", "Sing", "branches"},
      {"[x for x in 3]", "not-a-collection", "3", "range(0, n)"},
  });
}

TEST_CASE("arguments must fill each parameter or field once") {
  check_expressions({
      {"twice()", "missing-argument", "twice()", "`n`"},
      {"Add(Lit(1))", "missing-argument", "Add", "`right`"},
      {"twice(1, 2)", "extra-argument", "2", "has 1 parameter"},
      {"Lit(valeu: 1)", "undefined-field", "valeu", "did you mean `value`?"},
      {"Lit(1, value: 2)", "repeated-argument", "2", "twice"},
      {"Add(left: Lit(1), Lit(2))", "argument-order", "Lit(2)", "to the front"},
      {"len(xs: [1])", "named-builtin-argument", "xs", "remove `xs:`"},
      {"twice(..LIMIT)", "misplaced-copy", "LIMIT", "only a constructor"},
  });
}

TEST_CASE("a wrong pattern is reported, and its variables and coverage raise nothing more") {
  check_expressions({
      {"match Lit(1) { Lti(n) => n + 1 }", "undefined-constructor", "Lti", "did you mean `Lit`?"},
      {"match Lit(1) { Sing => 1 }", "pattern-mismatch", "Sing", "`Lit` and `Add`"},
      {"match some(1) { 1 => 1 }", "pattern-mismatch", "1", "some(...)"},
      {"match 1 { [x] => x }", "pattern-mismatch", "[x]", "a list"},
      {"let (a, b) = (1, 2, 3) in a + b", "pattern-mismatch", "(a, b)", "a tuple of 2"},
      {"match Lit(1) { Add(a) => a, x => x }", "missing-argument", "Add(a)", "`right`"},
      {"let (a, a) = (1, 2) in a", "duplicate-name", "a", "guard"},
      {"match Lit(1) { Lit(n) | Add(..) => n }", "uneven-alternatives", "Lit(n) | Add(..)", "binds `n`"},
      {"match A(1) { A(v) | B(v) => v }", "uneven-alternatives", "v", "`string` here"},
  });
}

TEST_CASE("missing arms are shown by an example, and dead arms are pointed at") {
  check_expressions({
      {"match Sing { Sing => 1, Any => 2 }", "missing-arm", "Sing", "`Plur`"},
      {"match Lit(1) { Lit(_) => 1, Add(Lit(_), _) => 2 }", "missing-arm", "Lit(1)", "`Add(Add(_, _), _)`"},
      {"match [1] { [] => 0, [_] => 1 }", "missing-arm", "[1]", "`[_, _, ..]`"},
      {"match [true] { [] => 0, [true, ..] => 1, [.., false] => 2 }", "missing-arm", "[true]",
       "`[false, true]`"},
      {"match some(1) { none => 0, some(0 | 1) => 1 }", "missing-arm", "some(1)", "`some(2)`"},
      {"match true { true => 1, false if LIMIT > 1 => 0 }", "missing-arm", "true", "`false`, unless"},
      {"let some(x) = some(1) in x", "refutable-let", "some(x)", "`none`"},
      {"match true { true => 1, false => 0, _ => 2 }", "dead-arm", "_", "never taken"},
      {"match Sing { Snig => 1, Plur => 2, Any => 3 }", "dead-arm", "Plur", "did you mean `Sing`?"},
      {"match 1 { LIMIT => 1, _ => 2 }", "dead-arm", "_", "x if x == LIMIT"},
  });
}

TEST_CASE("what would be too large or too deep is refused") {
  std::string variables = "v";
  std::string aliases;
  std::string constants;
  for (int step = 0; step < 1100; ++step) {
    const std::string here = std::to_string(step);
    const std::string next = std::to_string(step + 1);
    variables += ", v" + here;
    aliases += "type T" + here + " = T" + next + ";";
    constants += "const C" + here + " = C" + next + ";";
  }
  check_expressions({
      {"let a = 1 in " + test::times(15, "let a = (a, a) in ") + "a", "type-too-large", "a", "parts"},
      {"[x for x in [1]" + test::times(200, " if true") + "]", "too-deep", "if true", "clauses"},
      {"match [1] { [" + variables + "] => v, _ => 0 }", "too-deep", "[v", "too many variables"},
      {test::times(140'000, "9999999999"), "number-too-large", "999", "--max-number-bits"},
  });
  check_report(TypedText(aliases + "type T1100 = int;"), {"", "too-deep", "T", "aliases"});
  check_report(TypedText(constants + "const C1100 = 1;"), {"", "too-deep", "C", "give a type"});
}

/// Patterns of the type `list<bool?>`, with at most three elements.
std::string random_pattern(std::mt19937& random) {
  const std::vector<std::string> elements{
      "_", "_", "none", "some(_)", "some(true)", "some(false)", "none | some(true)"};
  std::vector<std::string> parts(random() % 4);
  for (std::string& part : parts) part = elements[random() % elements.size()];
  if (random() % 3 != 0)
    parts.insert(parts.begin() + static_cast<std::ptrdiff_t>(random() % (parts.size() + 1)), "..");
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : ", ") + part;
  return "[" + text + "]";
}

TEST_CASE("the warnings about arms agree with trying every value") {
  // No such pattern can tell a list of more than six elements from some shorter one.
  const std::string lists =
      "fun lists(n: int): list<list<bool?>> = if n == 0 then [[]] else "
      "[[]] ++ [[x] ++ rest for x in [none, true, false] for rest in lists(n - 1)];";
  std::mt19937 random(7);
  for (int round = 0; round < 150; ++round) {
    std::vector<std::string> arms(1 + random() % 6);
    std::string text;
    for (std::size_t arm = 0; arm < arms.size(); ++arm) {
      arms[arm] = random_pattern(random) + " => " + std::to_string(arm) + ",\n";
      text += arms[arm];
    }
    INFO(text);
    TypedText warned("fun f(xs: list<bool?>): int = match xs {\n" + text + "};");
    std::set<std::size_t> reachable;
    for (std::size_t arm = 0; arm < arms.size(); ++arm) reachable.insert(arm);
    for (const Diagnostic& warning : warned.diagnostics.sorted()) {
      REQUIRE(warning.severity == Severity::warning);
      if (warning.code == "dead-arm") reachable.erase(warned.sources.locate(warning.span).line - 2);
      if (warning.code == "missing-arm") reachable.insert(99);
    }
    std::string expected;
    for (const std::size_t arm : reachable) expected += (expected.empty() ? "" : ", ") + std::to_string(arm);
    CHECK(TypedText(lists).evaluate("{match xs { " + text + " _ => 99 } for xs in lists(6)}") ==
          "{" + expected + "}: set<int>");
  }
}

}  // namespace
}  // namespace agw::compiler
