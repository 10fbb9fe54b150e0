// The errors of late attributes that have no order of evaluation, or no clear meaning.

#include "tests/support/catch.hpp"
#include "tests/support/compile_text.hpp"
#include "tests/support/run.hpp"

namespace agw::test {
namespace {

/// The lines of the error and its notes, without the source that they show.
std::string refusal_of(const std::string& grammar) {
  std::string refusal;
  try {
    compile_text(grammar);
  } catch (const std::runtime_error& error) {
    for (const std::string& line : lines_of(error.what())) {
      if (line.starts_with("test.ag:")) refusal += line.substr(8) + '\n';
    }
  }
  return refusal;
}

TEST_CASE("A circle through a child shows every equation on the way") {
  CHECK(refusal_of(R"(inh d: int on A; syn w: int on A; syn k: int on A;
S -> A { A.d = A.w; };
A -> "a" { k = self.d;
           w = self.k + 1; };)") ==
        R"(2:10: error: circular dependency: `A.d` needs `A.w`, which is computed only after `A.d`
4:12: note: `A.w` depends on `k`
3:12: note: `k` depends on `A.d`
)");
}

TEST_CASE("A circle through siblings names them by their labels, and shows each equation once") {
  CHECK(
      refusal_of(R"(inh d: int on A, B; syn w: int on A, B;
S -> a:A b:A { a.d = b.w;
               b.d = a.w; };
A -> B;
B -> "a" { w = self.d + 1; };)") ==
      R"(2:16: error: circular dependency: `a.d` needs `b.w`, `b.d` needs `a.w`, which is computed only after `a.d`
2:16: note: `a.d` depends on `b.w`
4:6: note: `A.w` depends on `B.w`
5:12: note: `B.w` depends on `B.d`
3:16: note: `b.d` depends on `a.w`
)");
}

TEST_CASE("A circle through a repetition says how to thread a value") {
  CHECK_THROWS_WITH(compile_text(R"(inh d: int on A; syn w: int on A;
                                    S -> xs:A* { xs.d = sum(xs.w); }; A -> "a" { w = self.d; };)"),
                    ContainsSubstring("`xs.d` needs `xs.w`") && ContainsSubstring("`thread`"));
}

TEST_CASE("A partition or a preference on a late attribute says why it is late") {
  CHECK(
      refusal_of(R"(inh d: int = 0 on S; syn w: int on S;
partition w on S { one: w == 1; more: else; }
S -> "a" { w = self.d; };)") ==
      R"(2:1: error: a partition chooses among readings during the parse, but `S.w` is computed only afterwards
3:12: note: `S.w` depends on `S.d`
1:5: note: `S.d` is inherited, so it is not known during the parse
)");
  CHECK_THAT(refusal_of(R"(late syn w: int on S; prefer max w on S; S -> "a" { w = 1; };)"),
             ContainsSubstring("a preference chooses") && ContainsSubstring("`S.w` is declared `late`"));
}

}  // namespace
}  // namespace agw::test
