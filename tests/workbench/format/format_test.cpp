// The layout of grammar files, by examples and by properties over every grammar of the project.
#include "workbench/format/format.hpp"

#include <algorithm>
#include <functional>
#include <random>

#include "compiler/front/syntax/token.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/run.hpp"

namespace agw::workbench {
namespace {

std::string formatted(const std::string& text) {
  const FormattedGrammar result = format_grammar(text, "g.ag");
  INFO((result.errors.empty() ? "" : result.errors.front().rendered));
  REQUIRE(result.text);
  return result.text.value_or("");
}

void check_layout(const std::string& before, const std::string& after) {
  CHECK(formatted(before) == after);
  CHECK(formatted(after) == after);
}

TEST_CASE("tokens are spaced by what they mean") {
  check_layout("syn  v:map < string,list<int ? > >=  { : } combine|on A ,B ;",
               "syn v: map<string, list<int?>> = {:} combine | on A, B;\n");
  check_layout(
      "A->^ x : B * ? % sep\",\"( C|) ~D ? % prec P % as N{v=- x . v [ 0 ]%2>=1&&! f (a , .. b);}|;",
      "A -> ^x:B*? %sep \",\" (C | ) ~ D? %prec P %as N { v = -x.v[0] % 2 >= 1 && !f(a, ..b); } | ;\n");
  check_layout(
      "fun f < T > (g : fun ( T ) : int ? ?) : bool=match g ( 1 ){[ - 1,.. r ]|Z ( .. )=>a<b,_=>{ 1 , 2 }};",
      "fun f<T>(g: fun(T): int? ?): bool = match g(1) { [-1, ..r] | Z(..) => a < b, _ => {1, 2} };\n");
  check_layout(
      "type T < A >=L|N ( a:A );const C=fun ( x )=>x;token W=/a+/% not/b/;import std . list;",
      "type T<A> = L | N(a: A);\nconst C = fun(x) => x;\ntoken W = /a+/ %not /b/;\nimport std.list;\n");
  check_layout("extend A . N{override v=1;w+=2;error\"e\"at B for x in y if x;}thread a,b:int=0 on A;",
               "extend A.N { override v = 1; w += 2; error \"e\" at B for x in y if x; }\n"
               "thread a, b: int = 0 on A;\n");
}

TEST_CASE("alternatives, their blocks and their comments are aligned") {
  check_layout(R"(

Sum -> Sum "+" N { v = 1; } |
N {v=2;} // two
// The last.
	| "-" N { // three
v = 3; w = 4; }
;


type Shape = Dot // a point,
                 // and no more
| Box(w: int); // a box
)",
               R"(Sum -> Sum "+" N { v = 1; }
     | N         { v = 2; }  // two
     // The last.
     | "-" N {               // three
         v = 3;
         w = 4;
       }
     ;

type Shape = Dot           // a point,
                           // and no more
           | Box(w: int);  // a box
)");
}

TEST_CASE("alternatives that share lines form a table only if the author has padded them") {
  const std::string plain = R"(A -> "a" { v = 1; } | "bb" { v = 2; }
   | "ccc" { v = 33; } | "d" { v = 4; };
)";
  check_layout(plain, plain);
  check_layout(R"(A -> "a"  { v = 1; }   | "bb" { v = 2; }
| "ccc" { v = 33; } | "d"    { v = 4; };)",
               R"(A -> "a"   { v = 1; }  | "bb" { v = 2; }
   | "ccc" { v = 33; } | "d"  { v = 4; };
)");
}

TEST_CASE("blocks that are far apart are aligned only if the author has aligned them") {
  const std::string name(40, 'B');
  const std::string apart = "A -> " + name + " { v = 1; }\n   | C { v = 2; };\n";
  const std::string aligned = "A -> " + name + " { v = 1; }\n   | C" + std::string(40, ' ') + "{ v = 2; };\n";
  check_layout(apart, apart);
  check_layout(aligned, aligned);
}

TEST_CASE(
    "a block that starts a line hangs under its symbols, and an empty first alternative takes no column") {
  check_layout("A -> B\nC\n{ v = 1; }\n|\n{ v = 2; };",
               "A -> B\n     C\n       { v = 1; }\n   | { v = 2; };\n");
  check_layout("A -> | B { v = 1; }\n| CC { v = 2; };", "A -> | B  { v = 1; }\n     | CC { v = 2; };\n");
}

TEST_CASE("an expression keeps its line breaks, and is indented by its structure") {
  check_layout(R"(fun f(a: int,
b: int
): int =
let c = g(a,
b) in
if c
&& d then
1
else if e then fold(xs, 0, fun(a, x) =>
a + x)
else match c {
1 =>
[
2
, 3
],
// No other.
}
;
extend A {
require a
else "b"; }
)",
               R"(fun f(a: int,
      b: int
     ): int =
  let c = g(a,
            b) in
  if c
     && d then
    1
  else if e then fold(xs, 0, fun(a, x) =>
    a + x)
  else match c {
    1 =>
      [
        2, 3
      ],
    // No other.
  };
extend A {
  require a
    else "b";
}
)");
}

TEST_CASE("a line that is too long is broken at its alternatives, and then into statements") {
  const std::string text = '"' + std::string(105, 'x') + '"';
  check_layout("A -> \"a\" { v = 1; } | \"b\" { v = " + text + "; w = 2; };",
               "A -> \"a\" { v = 1; }\n   | \"b\" {\n       v = " + text + ";\n       w = 2;\n     };\n");
}

TEST_CASE("line ends and a byte-order mark are kept") {
  check_layout("\xEF\xBB\xBF/* a\r\n b */\r\nA->B; // c \r\n",
               "\xEF\xBB\xBF/* a\r\n b */\r\nA -> B;  // c\r\n");
  check_layout("A->B; // c\rB->C;", "A -> B;  // c\rB -> C;\r");
  check_layout("E\u0301->a\n|b;", "E\u0301 -> a\n   | b;\n");
  check_layout(" \n", "");
  check_layout("// only this", "// only this\n");
}

TEST_CASE("a text with a syntax error, or in another encoding, is refused") {
  using namespace std::string_literals;
  for (const std::string& text : {"A -> (B;"s, "A -> B; /* open"s, "# A\n"s, "// \xE9\n"s, "\xFF\xFE;\0"s}) {
    INFO(text);
    const FormattedGrammar result = format_grammar(text, "g.ag");
    CHECK_FALSE(result.text);
    REQUIRE_FALSE(result.errors.empty());
    CHECK(result.errors.front().file == "g.ag");
  }
}

std::vector<std::string> project_grammars() {
  std::vector<std::string> paths;
  for (const char* folder : {"samples", "stdlib", "tests/corpus"}) {
    for (const std::string& path : test::files_under(folder, ".ag")) paths.push_back(path);
  }
  return paths;
}

std::string without_white_space(std::string text) {
  std::erase_if(text, [](char byte) { return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r'; });
  return text;
}

/// The text with `replace` of whatever stands before each token.
std::string with_gaps(const std::string& text,
                      const std::function<std::string(const std::string&)>& replace) {
  compiler::Sources sources;
  compiler::Diagnostics ignored;
  const compiler::Span whole{sources.add({}, text), 0, static_cast<std::uint32_t>(text.size())};
  std::string result;
  std::size_t end = 0;
  for (const compiler::syntax::Token& token : compiler::syntax::tokenize(sources, whole, ignored)) {
    const std::string gap = text.substr(end, token.span.begin - end);
    const bool is_one_operator = gap.empty() && token.is("=") && result.ends_with('>');
    result.append(is_one_operator ? gap : replace(gap)).append(token.text);
    end = token.span.end;
  }
  return result;
}

std::string tokens_alone(const std::string& text) {
  return with_gaps(text, [](const std::string&) { return "\n"; });
}

void check_properties(const std::string& text) {
  const std::string once = formatted(text);
  CHECK(without_white_space(once) == without_white_space(text));
  CHECK(tokens_alone(once) == tokens_alone(text));
  CHECK(test::lines_of(formatted(once)) == test::lines_of(once));
}

TEST_CASE("formatting keeps every token and comment, and a second run changes nothing") {
  for (const std::string& path : project_grammars()) {
    INFO(path);
    check_properties(test::file_text(path));
  }
}

TEST_CASE("spaces make no difference to the result, and any line breaks and comments are kept in order") {
  std::mt19937 random(21);
  const auto spaces = [&](const std::string& gap) {
    if (gap.find('/') != std::string::npos) return gap;
    return std::string(static_cast<std::size_t>(std::ranges::count(gap, '\n')), '\n') +
           std::string(3 + random() % 9, ' ');
  };
  const auto anything = [&](const std::string& gap) {
    constexpr const char* additions[] = {"\n ",      "\n\n\n\t",   " /* a */ ",
                                         " // b\n ", "\n // c\n ", " /* d\n*/ "};
    const std::size_t choice = random() % 40;
    return choice < std::size(additions) ? gap + additions[choice] : gap;
  };
  for (const std::string& path : project_grammars()) {
    const std::string text = test::file_text(path);
    if (text.size() > 5000) continue;
    INFO(path);
    CHECK(test::lines_of(formatted(with_gaps(text, spaces))) ==
          test::lines_of(formatted(with_gaps(text, spaces))));
    check_properties(with_gaps(text, anything));
    check_properties(with_gaps(text, [](const std::string& gap) { return gap.empty() ? "" : " "; }));
  }
}

}  // namespace
}  // namespace agw::workbench
