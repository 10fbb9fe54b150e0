// Function values and generic data types: what they evaluate to, and what their mistakes report.

#include <fmt/core.h>

#include <functional>
#include <random>

#include "tests/compiler/front/typing/typed_text.hpp"
#include "tests/support/catch.hpp"

namespace agw::compiler {
namespace {

const std::string library = R"(
  fun fold<T, A>(xs: list<T>, a: A, f: fun(A, T): A): A = match xs { [] => a, [x, ..rest] => fold(rest, f(a, x), f) };
  fun map<A, B>(xs: list<A>, f: fun(A): B): list<B> = [f(x) for x in xs];
  fun pick<T>(xs: list<T>, index: int): T = xs[index];
  fun pick<T>(xs: list<T>, test: fun(T): bool): T = [x for x in xs if test(x)][0];
  fun compose<A, B, C>(f: fun(A): B, g: fun(B): C): fun(A): C = fun(x) => g(f(x));
  fun always<A, B>(value: A, result: B): fun(): B = fun() => if value == value then result else result;
  fun identity<T>(): fun(T): T = fun(x) => x;
)";

const std::string program = R"(
  type Tree<T> = Leaf | Node(left: Tree<T>, value: T, right: Tree<T> = Leaf);
  type Rose<T> = Rose(value: T, below: Forest<T> = Nil);
  type Forest<T> = Nil | Cons(first: Rose<T>, rest: Forest<T>);
  type Stream<T> = More(head: T, rest: fun(): Stream<T>);
  type Sink<T> = Closed | Sink(take: fun(T): int);
  type Flip<A, B> = End | Flip(value: A, rest: Flip<B, A>);
  type Table<V> = map<string, V>;
  type Shape = Dot | Box(width: int, height: int = 1);
  fun double(n: int): int = 2 * n;
  fun adder(n: int): fun(int): int = fun(x) => x + n;
  fun from(n: int): Stream<int> = More(n, fun() => from(n + 1));
  fun size<T>(tree: Tree<T>): int = match tree { Leaf => 0, Node(l, _, r) => size(l) + 1 + size(r) };
  fun count_down(n: int): int = if n == 0 then 0 else HANDLERS["down"](n - 1);
  const HANDLERS = {"down": count_down, "double": double};
  const TOTAL = fold([1, 2], 0, fun(a, x) => a + x);
  fun scaled(xs: list<int>): int = fold(xs, 0, fun(a, x) => a + x * TOTAL);
)";

using Pairs = std::vector<std::pair<std::string, std::string>>;

void check_values(const Pairs& examples) {
  for (const auto& [expression, result] : examples) {
    INFO(expression);
    TypedText typed(program, library);
    CHECK(typed.evaluate(expression) == result);
    CHECK_THAT(typed.report(), Equals(""));
  }
}

TEST_CASE("a function value captures what it reads, and can be kept and called") {
  check_values({{"adder(1)(2)", "3: int"},
                {"let n = 1 in let f = fun(x: int) => x + n in let n = 10 in f(n)", "11: int"},
                {"[f(0) for f in [fun(x: int) => x + n for n in [1, 2]]]", "[1, 2]: list<int>"},
                {"(fun(a: int) => fun(b: int) => fun() => a - b)(5)(3)()", "2: int"},
                {"from(1).rest().rest().head", "3: int"},
                {"HANDLERS[\"down\"](5000)", "0: int"},
                {"scaled([1, 1])", "6: int"},
                {"let len = fun(x: int) => x in len(4)", "4: int"},
                {"let len = 2 in len([len])", "1: int"},
                {"(get(HANDLERS, \"half\") ?? fun(x) => x / 2)(8)", "4: int"},
                {"(fun(x: int) => 1 / x)(0)", "fails: division by zero"}});
}

TEST_CASE("the name of a function or of a constructor is a value") {
  check_values({{"map([1, 2], double)", "[2, 4]: list<int>"},
                {"map([\"ab\"], len) ++ map([[1]], len)", "[2, 1]: list<int>"},
                {"map([1], some)", "[some(1)]: list<int?>"},
                {"map([2], Box)", "[Box(2, 1)]: list<Shape>"},
                {"let make = Box in make(2, 3)", "Box(2, 3): Shape"},
                {"fold([1, 2], Leaf, Node)", "Node(Node(Leaf, 1, Leaf), 2, Leaf): Tree<int>"},
                {"fold([1, 2, 0], 0, max)", "2: int"},
                {"upper", "upper: fun(string): string"}});
}

TEST_CASE("a generic call takes its types from all its arguments, in any order") {
  check_values(
      {{"fold([1, 2], [], fun(a, x) => [x] ++ a)", "[2, 1]: list<int>"},
       {"fold([0.5, 1], 1, fun(a, x) => a / 2 + x)", "1.5: float"},
       {"fold([3, 4], none, fun(best, x) => max(best ?? x, x))", "some(4): int?"},
       {"fold([\"a\", \"a\"], {:}, fun(m, w) => insert(m, w, (get(m, w) ?? 0) + 1))",
        "{\"a\": 2}: map<string, int>"},
       {"fold([[1], [2]], [], fun(a, xs) => fold(xs, a, fun(b, x) => b ++ [x]))", "[1, 2]: list<int>"},
       {"fold(f: fun(a, x) => a + x, a: 0, xs: [1, 2])", "3: int"},
       {"compose(double, string)(4)", "\"8\": string"},
       {"let f: fun(string): int = compose(fun(s) => s ++ s, len) in f(\"ab\")", "4: int"},
       {"let f: fun(int): int = identity() in f(1)", "1: int"},
       {"map([1], identity())", "[1]: list<int>"},
       {"map([], fun(x) => x + 1)", "[]: list<_>"}});
}

TEST_CASE("two functions of one name differ in whether they take a function") {
  check_values({{"pick([5, 6], 1)", "6: int"},
                {"pick([5, 6], fun(x) => x < 6)", "5: int"},
                {"let tests = [fun(x: int) => x > 5] in pick([5, 6], tests[0])", "6: int"},
                {"map(map([1], fun(x) => (x, x)))", "{1: 1}: map<int, int>"}});
}

TEST_CASE("function values are equal if they come from one place and have captured equal values") {
  check_values(
      {{"(adder(1) == adder(1), adder(1) < adder(2), double == double, double == adder(0))",
        "(true, true, true, false): (bool, bool, bool, bool)"},
       {"{adder(2), adder(1), adder(2)}", "{`adder#1`(1), `adder#1`(2)}: set<fun(int): int>"},
       {"[always(\"a\", 1), always(0.5, 1)]", "[`always#1`(\"a\", 1), `always#2`(0.5, 1)]: list<fun(): int>"},
       {"always(\"a\", 1) == always([2], 1)", "false: bool"},
       {"some(double)", "some(double): (fun(int): int)?"}});
}

TEST_CASE("a function widens to one that takes less and gives more") {
  check_values({{"let f: fun(int): float? = double in f(2)", "some(4.0): float?"},
                {"let f = adder(1) in let g: fun(int): float = f in g(2)", "3.0: float"},
                {"map([4], sqrt)", "[2.0]: list<float>"},
                {"[f(1) for f in [fun(x: float) => 1, fun(x: int) => 0.5]]", "[1.0, 0.5]: list<float>"},
                {"let s = from(1) in let t: Stream<float> = s in t.rest().head", "2.0: float"}});
}

TEST_CASE("a generic data type has an instance for each choice of its arguments") {
  check_values({{"Node(Leaf, \"a\")", "Node(Leaf, \"a\", Leaf): Tree<string>"},
                {"size(Node(Node(Leaf, 1), 2)) + size(Leaf)", "2: int"},
                {"let t = Node(Node(Leaf, 1), 2) in [t, Node(Leaf, 0.5)][0]",
                 "Node(Node(Leaf, 1.0, Leaf), 2.0, Leaf): Tree<float>"},
                {"Rose(1, Cons(Rose(2), Nil)).below", "Cons(Rose(2, Nil), Nil): Forest<int>"},
                {"Flip(1, Flip(\"a\", End))", "Flip(1, Flip(\"a\", End)): Flip<int, string>"},
                {"Rose(value: 0.5, ..Rose(1))", "Rose(0.5, Nil): Rose<float>"},
                {"let t: Table<Tree<bool>> = {\"a\": Leaf} in t", "{\"a\": Leaf}: map<string, Tree<bool>>"},
                {"[Sink(double), Closed]", "[Sink(double), Closed]: list<Sink<int>>"}});
}

TEST_CASE("a dispatcher finds each of many values of its type") {
  std::string functions;
  for (int number = 0; number < 37; ++number)
    functions += fmt::format("fun() => {}{},", number % 2 == 0 ? "" : "n + ", number);
  check_values({{"let n = 0 in [f() for f in [" + functions + "]] == range(0, 37)", "true: bool"}});
}

void check_mistakes(const Pairs& mistakes, bool are_declarations) {
  for (const auto& [text, start] : mistakes) {
    INFO(text);
    TypedText typed(are_declarations ? program + text : program, library);
    if (!are_declarations) typed.infer(text);
    CHECK_THAT(typed.report(), StartsWith(start));
    INFO(typed.report());
    CHECK(typed.diagnostics.sorted().size() == 1);
  }
}

TEST_CASE("a mistake with a function value is reported once") {
  check_mistakes(
      {{"fun(x) => x", "untyped-function at `x`"},
       {"len", "untyped-function at `len`"},
       {"fun(x: strng) => x", "undefined-type at `strng`"},
       {"map([1], fun(x: strng) => x)", "undefined-type at `strng`"},
       {"fun(x: int, x: int) => x", "duplicate-name at `x`"},
       {"map([1], fun(a, b) => a)", "type-mismatch at `fun(a, b) => a`: expected a function of 1"},
       {"map([\"a\"], double)", "type-mismatch at `double`"},
       {"map(nothing, fun(x) => x.y)", "undefined-name at `nothing`"},
       {"fold([1], [], fun(a, x) => a ++ [x, y])", "undefined-name at `y`"},
       {"fold([1], 0, fun(a, x) => \"s\")", "type-mismatch at `fun(a, x) => \"s\"`"},
       {"fold([1], [], fun(a, x) => [a])", "type-mismatch at `fun(a, x) => [a]`"},
       {"double(fun(x) => x)", "type-mismatch at `fun(x) => x`: expected `int`, but this is a function"},
       {"compose(fun(x) => x, double)(1)",
        "type-mismatch at `1`: expected `_`, but this is `int`; nothing told"},
       {"adder(1)(1, 2)", "extra-argument"},
       {"adder(1)()", "missing-argument"},
       {"adder(1)(x: 1)", "named-builtin-argument"},
       {"adder(1).n", "undefined-field at `n`"},
       {"[1].len()", "undefined-field at `len`: `list<int>` has no field `len`; there are no methods"},
       {"get(HANDLERS, \"a\")(1)", "not-a-function"},
       {"let s = Sink(double) in let t: Sink<float> = s in t", "type-mismatch at `s`"},
       {"Node(Node(Leaf, 1), \"a\")", "type-mismatch at `\"a\"`"},
       {"match Node(Leaf, true) { Leaf => 0, Node(_, true, _) => 1 }",
        "missing-arm at `Node(Leaf, true)`: this `match` has no arm for `Node(_, false, _)`"}},
      false);
}

TEST_CASE("a mistake in a generic declaration, or one that needs endless instances, is reported once") {
  check_mistakes(
      {{"const C: Tree = Leaf;", "type-arguments at `Tree`"},
       {"type Two<T, T> = Two(a: T); const C: Two<int, int> = Two(1);", "duplicate-name at `T`"},
       {"type Nest<T> = Nest(a: Nest<(T, T)>?);", "too-many-instances at `Nest`"},
       {"type Nest<T> = A(a: Nest<list<T>>) | B(b: Nest<set<T>>);", "too-many-instances at `Nest`"},
       {"fun f<T>(x: T): int = f([x]) + always(x, 1)(); const C = f(1);", "too-many-instances"},
       {"fun f<T>(x: T): int = f([x]) + f({x}) + always(x, 1)(); const C = f(1);", "too-many-instances"},
       {"const C: int = (fun() => C)();", "circular-constant at `C`"},
       {"const F = fun() => C; const C: int = F();", "circular-constant at `C`"},
       {"const C = map([1], fun(x) => fold([x], [], fun(a, y) => a ++ [D, y])); const D = 1 + \"a\";",
        "wrong-operands at `+`"},
       {"fun double(f: fun(): int): int = 1; fun double(g: fun(): bool): int = 2;", "duplicate-name"}},
      true);
}

TEST_CASE("trials within trials have a limit") {
  std::string nested = "x";
  for (int depth = 0; depth < 30; ++depth) nested = "len(fold([1], [], fun(a, x) => a ++ [" + nested + "]))";
  TypedText typed("", library);
  typed.infer(nested);
  CHECK_THAT(typed.report(), ContainsSubstring("not found in 1000 tries"));
}

/// Random terms over `int` and `fun(int): int`, each with its meaning as a C++ closure.
class RandomTerms {
 public:
  using Variables = std::vector<long>;
  using Unary = std::function<long(long)>;
  template <class Meaning>
  struct Term {
    std::string text;
    std::function<Meaning(const Variables&)> value;
  };

  explicit RandomTerms(unsigned seed) : random_(seed) {}

  Term<long> number(int depth, std::size_t bound) {
    const auto choice = depth <= 0 ? 0 : random_() % 4;
    if (choice == 0) {
      const std::size_t index = random_() % (bound + 2);
      if (index >= bound)
        return {std::to_string(index), [=](const Variables&) { return static_cast<long>(index); }};
      return {fmt::format("v{}", index), [=](const Variables& known) { return known[index]; }};
    }
    const Term<long> a = number(depth - 1, bound);
    if (choice == 1) {
      const Term<long> b = number(depth - 1, bound);
      return {"(" + a.text + " - " + b.text + ")",
              [=](const Variables& known) { return a.value(known) - b.value(known); }};
    }
    const Term<Unary> f = function(depth - 1, bound);
    if (choice == 2)
      return {"(" + f.text + ")(" + a.text + ")",
              [=](const Variables& known) { return f.value(known)(a.value(known)); }};
    return {fmt::format("fold([{}, double], {}, fun(a, f) => f(a))", f.text, a.text),
            [=](const Variables& known) { return 2 * f.value(known)(a.value(known)); }};
  }

 private:
  Term<Unary> function(int depth, std::size_t bound) {
    const auto choice = depth <= 0 ? 0 : random_() % 3;
    if (choice == 0) {
      const Term<long> n = number(depth - 1, bound);
      return {"adder(" + n.text + ")", [=](const Variables& known) -> Unary {
                return [added = n.value(known)](long x) { return x + added; };
              }};
    }
    if (choice == 1) {
      const Term<Unary> f = function(depth - 1, bound);
      const Term<Unary> g = function(depth - 1, bound);
      return {"compose(" + f.text + ", " + g.text + ")", [=](const Variables& known) -> Unary {
                return [=](long x) { return g.value(known)(f.value(known)(x)); };
              }};
    }
    const Term<long> body = number(depth - 1, bound + 1);
    return {fmt::format("(fun(v{}: int) => {})", bound, body.text), [=](const Variables& known) -> Unary {
              return [=](long x) {
                Variables inner = known;
                inner.push_back(x);
                return body.value(inner);
              };
            }};
  }

  std::mt19937 random_;
};

TEST_CASE("random nests of function values give what C++ closures do") {
  TypedText typed(program, library);
  for (unsigned seed = 0; seed < 150; ++seed) {
    const auto term = RandomTerms(seed).number(6, 0);
    INFO(term.text);
    CHECK(typed.evaluate(term.text) == fmt::format("{}: int", term.value({})));
  }
}

}  // namespace
}  // namespace agw::compiler
