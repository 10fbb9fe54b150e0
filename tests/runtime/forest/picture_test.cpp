#include "runtime/command/picture/picture.hpp"

#include <cstdlib>

#include "runtime/platform/process.hpp"
#include "tests/runtime/forest/parser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"

namespace agw::test {
namespace {

const std::string sum_grammar = R"(token N = /\S/; syn v: int on Sum;
  Sum -> a:Sum "+" b:Sum { v = a.v + b.v; } | N { v = 1; };)";

Picture draw(const std::string& grammar, const std::string& text, const PictureOptions& options) {
  const Parser parser(grammar);
  const Parsed parsed = parser.parse(text);
  return draw_trees(parsed.trees().first(2), parsed.tables, options);
}

TEST_CASE("a tree is drawn from the top down, with wide characters taking two columns") {
  CHECK(draw(sum_grammar, "猫+b", {}).text ==
        "    Sum\n"
        " ┌───┼───┐\n"
        "Sum  +  Sum\n"
        " │       │\n"
        " 猫      b\n");
}

TEST_CASE("a tree that is too wide becomes an outline") {
  CHECK(draw(sum_grammar, "a+b", {.attributes = true, .width = 10}).text ==
        "Sum v=2\n"
        "├─ Sum v=1\n"
        "│  └─ a\n"
        "├─ +\n"
        "└─ Sum v=1\n"
        "   └─ b\n");
}

TEST_CASE("the drawing of a deep tree grows only in proportion") {
  const PictureFormat format =
      GENERATE(PictureFormat::text, PictureFormat::latex, PictureFormat::dot, PictureFormat::svg);
  CHECK(draw(R"(S -> S "a" | ;)", std::string(20'000, 'a'), {format}).text.size() < 20'000 * 1000);
}

TEST_CASE("brackets can show attributes") {
  CHECK(draw(sum_grammar, "a+b", {PictureFormat::brackets, true}).text ==
        "(Sum{v=2} (Sum{v=1} a) + (Sum{v=1} b))\n");
}

TEST_CASE("the text of a token stays text in every picture") {
  const std::string grammar = R"(token T = /.+/s; S -> T;)";
  CHECK(draw(grammar, R"(\input{x}]%_)", {PictureFormat::latex}).text ==
        "\\begin{forest}\n  [{S}\n    [{\\textit{\\textbackslash{}input\\{x\\}]\\%\\_}}]]\n\\end{forest}\n");
  CHECK_THAT(draw(grammar, R"(<b>"\N&lt;\)", {PictureFormat::svg}).text,
             ContainsSubstring(R"(>&lt;b&gt;&quot;\N&amp;lt;\</text>)"));
  CHECK_THAT(draw(grammar, "a\x1b[2J", {}).text, ContainsSubstring("a\\u{1b}[2J"));
  CHECK_FALSE(draw(grammar, times(20'000, "é"), {PictureFormat::svg}).error);
}

TEST_CASE("several trees make one SVG document") {
  const std::string svg = draw(sum_grammar, "a+b+c", {PictureFormat::svg}).text;
  REQUIRE_THAT(svg, ContainsSubstring("<svg"));
  CHECK(svg.find("<svg") == svg.rfind("<svg"));
  CHECK(svg.find(">c</text>") < svg.rfind(">c</text>"));
}

TEST_CASE("a forest is drawn by Graphviz, unless it is too large") {
  const Parser parser(R"(S -> S S | "a" | ;)");
  const auto picture = [&](std::size_t tokens, PictureFormat format) {
    const Parsed parsed = parser.parse(std::string(tokens, 'a'));
    return draw_forest(parsed.grammar(), parsed.tables, {format});
  };
  CHECK_THAT(picture(2, PictureFormat::svg).text,
             ContainsSubstring(">S_0_2</text>") && ContainsSubstring(">ε</text>"));
  CHECK_THAT(picture(30, PictureFormat::svg).error.value(), ContainsSubstring("--format dot"));
  CHECK_THAT(picture(2, PictureFormat::latex).error.value(), ContainsSubstring("--trees"));
}

TEST_CASE("without Graphviz, a tree can be SVG, and a forest is an error that says what to do") {
  const Parser parser(sum_grammar);
  const Parsed parsed = parser.parse("a");
  const std::string path = std::getenv("PATH");
  setenv("PATH", "/nonexistent", 1);
  const Picture tree = draw(sum_grammar, "a", {PictureFormat::svg});
  const Picture forest = draw_forest(parsed.grammar(), parsed.tables, {PictureFormat::svg});
  setenv("PATH", path.c_str(), 1);
  CHECK_THAT(tree.text, ContainsSubstring(">a</text>"));
  CHECK_THAT(forest.error.value(), ContainsSubstring("SVG needs Graphviz"));
}

TEST_CASE("a child process can read and write more than any buffer holds") {
  const std::string input(4'000'000, 'x');
  CHECK((run_process({"cat"}, input).output == input));
  CHECK(run_process({"true"}, input).succeeded());
}

TEST_CASE("a child process gets its arguments as they are, and its failure is reported") {
  CHECK(run_process({"echo", "$HOME; *"}).output == "$HOME; *\n");
  const ProcessResult failed = run_process({"sh", "-c", "echo trouble >&2; exit 3"});
  CHECK(failed.status == 3);
  CHECK(failed.errors == "trouble\n");
  CHECK(run_process({"/nonexistent/program"}).missing);
}

TEST_CASE("a child process can open its streams by name") {
  CHECK(run_process({"sh", "-c", "cat /dev/stdin >/dev/stderr"}, "text").errors == "text");
}

}  // namespace
}  // namespace agw::test
