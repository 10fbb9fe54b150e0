#include "compiler/interpret/interpreter.hpp"

#include <future>

#include "compiler/forms/expression/build.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/interpreted.hpp"

using namespace agw;
using namespace agw::compiler;

namespace {

const std::string functions = R"(
token N = /[0-9]+/;
fun count(n: int, total: int): int = if n == 0 then total else count(n - 1, total + 1);
fun even(n: int): bool = n == 0 || odd(n - 1);
fun odd(n: int): bool = n != 0 && (let less = n - 1 in even(less));
fun depth(n: int): int = if n == 0 then 0 else 1 + depth(n - 1);
fun fib(n: int): int = if n < 2 then n else fib(n - 1) + fib(n - 2);
fun spin(n: int, a: int, b: int, c: int): list<int> = if n == 0 then [a, b, c] else spin(n - 1, b, c, a);
)";

/// The literal of an expression in `n`, or the message of its error.
std::string value_of(const std::string& expression, int n, const Limits& limits = {}) {
  const test::Interpreted grammar(
      functions + "syn v: string on S; S -> N { let n = int(N.text); v = string(" + expression + "); };");
  const std::string text = grammar.parse(std::to_string(n), limits);
  return text.starts_with("{v: \"") ? text.substr(5, text.size() - 7) : text;
}

}  // namespace

TEST_CASE("expressions have the values that the language gives them") {
  const auto [expression, expected] = GENERATE(table<std::string, std::string>({
      {"[n + 2, n - 9, n * n, -n / 2, -n % 4]", "[9, -2, 49, -3, -3]"},
      {"n * 4611686018427387904", "32281802128991715328"},
      {"[n < 7, n <= 7, n > 7, n >= 7, n == 7, n != 7]", "[false, true, false, true, true, false]"},
      {"[if k < n then 1 else if k > n then 3 else 2 for k in [6, 7, 8]]", "[1, 2, 3]"},
      {"[k <= n && k >= n for k in [6, 7, 8]]", "[false, true, false]"},
      {"n == 7 || 1 / (n - 7) == 0", "true"},
      {"!(n != 7 && 1 / (n - 7) == 0)", "true"},
      {"let a = n + 1 in (let a = a * 2 in a) + a", "24"},
      {"[[x * y for y in [x, n]] for x in [1, 2]]", "[[1, 7], [4, 14]]"},
      {"match (n, [n, 2]) { (0, _) => 0, (a, [b, ..rest]) => a + b + len(rest), _ => 1 }", "15"},
      {"fib(n) * 100 + fib(fib(5))", "1305"},
      {"spin(n, 1, 2, 3)", "[2, 3, 1]"},
  }));
  CAPTURE(expression);
  CHECK(value_of(expression, 7) == expected);
}

TEST_CASE("the leftmost failure is the one that is reported") {
  CHECK_THAT(value_of("(1 / n, [1][n + 5])", 0), ContainsSubstring("zero"));
  CHECK_THAT(value_of("([1][n + 5], 1 / n)", 0), !ContainsSubstring("zero"));
}

TEST_CASE("tail calls, to the same function or another, add no depth") {
  const Limits shallow{.call_depth = 1};
  CHECK(value_of("count(n, 0)", 1'000'000, shallow) == "1000000");
  CHECK(value_of("even(n)", 1'000'001, shallow) == "false");
}

TEST_CASE("other calls nest a million deep, and stop exactly at the limit") {
  CHECK(value_of("depth(n)", 1'000'000) == "1000000");
  CHECK(value_of("depth(n)", 99, {.call_depth = 100}) == "99");
  CHECK_THAT(value_of("depth(n)", 100, {.call_depth = 100}),
             ContainsSubstring("`depth`") && ContainsSubstring("--max-depth"));
}

TEST_CASE("calls and the rounds of loops count as steps") {
  CHECK(value_of("count(n, 0)", 99, {.steps = 100}) == "99");
  CHECK_THAT(value_of("count(n, 0)", 100, {.steps = 100}),
             ContainsSubstring("`count`") && ContainsSubstring("--max-steps"));
  CHECK_THAT(value_of("[k + 1 for k in range(0, n)]", 101, {.steps = 100}), ContainsSubstring("--max-steps"));
}

TEST_CASE("threads share one interpreter", "[threads]") {
  const test::Interpreted grammar(functions + "syn v: int on S; S -> N { v = fib(int(N.text)); };");
  auto other = std::async(std::launch::async, [&] { return grammar.parse("24"); });
  CHECK(grammar.parse("25") == "{v: 75025}");
  CHECK(other.get() == "{v: 46368}");
}

TEST_CASE("a local whose number is used again hides the outer one only within its own scope") {
  Program program;
  const Local x = fresh_local(program, "x", intern_type(program.types, TypeKind::integer));
  const auto add = [&](Expr left, Expr right) { return build::apply("int_add", x.type, {left, right}); };
  const Expr inner = build::let(x, add(build::local(x), build::integer(program.types, 10)), build::local(x));
  Context context;
  const Expr whole = build::let(x, build::integer(program.types, 1), add(inner, build::local(x)));
  CHECK(evaluate(program, whole, context).small_integer() == 12);
}

TEST_CASE("an extern function is needed only if a parse can call it") {
  const std::string declarations = R"(
    extern fun idle(): int; extern fun busy(): int;
    fun unused(): int = idle(); fun used(): int = busy();
    syn v: int on S;)";
  CHECK(needed_externs(test::Interpreted(declarations + "S -> { v = 0; };").compiled).empty());
  CHECK(needed_externs(test::Interpreted(declarations + "S -> { v = used(); };").compiled) ==
        std::vector{ExternId(1)});
}
