#include <fmt/core.h>

#include <algorithm>

#include "tests/compiler/front/check/checked.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"

namespace agw::compiler {
namespace {

/// A grammar with one diagnostic, which stands at the `@` in one of its files.
struct Mistake {
  std::string code;
  std::string evidence;  ///< A part of the message, its notes or its help.
  std::string text;
  Files files;
};

void expect(Severity severity, std::vector<Mistake> mistakes) {
  for (Mistake& mistake : mistakes) {
    INFO(mistake.text);
    std::string expected;
    mistake.files["main.ag"] = mistake.text;
    for (auto& [path, text] : mistake.files) {
      const std::size_t at = text.find('@');
      if (at == std::string::npos) continue;
      const std::size_t line = std::count(text.begin(), text.begin() + at, '\n') + 1;
      expected = fmt::format("{} at {}:{}:{}", mistake.code, path, line, at - text.rfind('\n', at));
      text.erase(at, 1);
    }

    const Checked checked(mistake.files["main.ag"], mistake.files);
    INFO(checked.report());
    CHECK(checked.summary() == std::vector{expected});
    CHECK_THAT(checked.report(), ContainsSubstring(mistake.evidence));
    CHECK(checked.grammar.has_value() == (severity == Severity::warning));
  }
}

/// Symbols for the cases to use: A and B have an int, T has a string, and C has nothing.
std::string with_children(const std::string& text) {
  return text + R"(
    syn v: int on A, B; syn v: string on T;
    A -> "a" { v = 1; }; B -> "b" { v = 2; }; T -> "t" { v = "t"; }; C -> "c";)";
}

// clang-format off

TEST_CASE("a file that cannot be read is reported where it is named") {
  expect(Severity::error, {
    {"missing-file", "did you mean `nouns.ag`", R"(import @"nuons.ag"; S -> N;)", {{"nouns.ag", ""}}},
    {"unreadable-file", "cannot read", R"(import @"words"; S -> N;)", {{"words/nouns.ag", ""}}},
    {"unknown-module", "did you mean `std.list`", "import @std.lists; S -> N;", {{"std/list.ag", ""}}},
    {"unknown-module", "import \"nouns.ag\"", "import @nouns; S -> N;"},
    {"invalid-encoding", "UTF-8", "S -> \"a\";\n// caf@\xE9"},
    {"missing-file", "verbs.tsv", R"(S -> V; lexicon from @"verbs.tsv";)"},
  });
}

TEST_CASE("a mistake in a declaration makes one error") {
  expect(Severity::error, {
    {"no-start", "write a production", "@"},
    {"no-start", "start S;", R"(@import "a.ag";)", {{"a.ag", R"(A -> "a";)"}}},
    {"duplicate-start", "listed twice", R"(start S, @S; S -> "a";)"},
    {"not-a-start", "not a start symbol", R"(S -> T; T -> "a"; test @T "a" => accepted;)"},
    {"duplicate-start", "twice", R"(start S; @start S; S -> "a";)"},
    {"token-as-start", "Top -> X", "start @X; token X = /x/;"},
    {"duplicate-name", "twice", R"(grammar a; @grammar b; S -> "a";)"},
    {"unknown-option", "`ignore_case`", R"(option @ignorecase; S -> "a";)"},
    {"conflicting-skips", "contradicts", R"(@skip none; skip / /; S -> "a";)"},
    {"empty-literal", "empty", R"(S -> @"";)"},
    {"empty-literal", "skip none", R"(skip @""; S -> "a";)"},
    {"duplicate-token", "twice", "token X = /x/; token @X = /y/; S -> X;"},
    {"token-with-productions", "left side", R"(token @X = /x/; S -> X; X -> "y";)"},
    {"undefined-symbol", "did you mean `Noun`", R"(S -> @Nuon "x" Nuon; Noun -> "n";)"},
    {"undefined-symbol", "token Z", R"(start @Z; S -> "a";)"},
    {"unproductive-start", "needs `S` again", R"(@S -> "a" S;)"},
    {"unproductive-start", "needs `S` again", R"(@S -> "b"? ("a" S | S)+;)"},
    {"set-as-symbol", "group", R"(symbols Xs = S; S -> @Xs | "a";)"},
    {"duplicate-set", "taken", R"(symbols @S = S; S -> "a";)"},
    {"circular-set", "P -> Q -> P", R"(symbols @P = Q, S; symbols Q = P; syn n: int = 0 on P; S -> "a";)"},
    {"attribute-on-token", "X.text", "token X = /x/; syn n: int on S, @X; S -> X { n = X.n; };"},
    {"duplicate-attribute", "already", R"(syn n: int = 0 on S; syn n: int on @S; S -> "a";)"},
    {"duplicate-precedence", "%prec NEG", R"(left "-"; right @"-"; S -> "-";)"},
    {"precedence-of-nonterminal", "%prec", R"(left @Op; S -> Op; lexicon Op = "and";)"},
    {"unknown-precedence", "`NEG`", R"(right NEG; S -> "-" %prec @NGE;)"},
    {"precedence-in-group", "whole alternative", R"(right NEG; S -> ("-" %prec @NEG | "+");)"},
    {"failed-constant", "zero", R"(const X: int = @1 / 0; const Y: int = X + 1; S -> "a";)"},
    {"failed-constant", "zero", R"(param X: int = @1 % 0; S -> "a";)"},
    {"endless-constant", "recursion", R"(fun f(n: int): int = 1 + f(n); const X: int = @f(0); S -> "a";)"},
  });
}

TEST_CASE("a mistake in a partition, a preference or a test makes one error") {
  const std::string s = R"(syn v: int = 0 on S; syn w: int = 0 on S; param p: int = 0; const C: int = 0; S -> "a"; )";
  expect(Severity::error, {
    {"missing-else", "else", s + "partition v on S { @low: v < 1; }"},
    {"misplaced-else", "last", s + "partition v on S { @rest: else; low: v < 1; }"},
    {"duplicate-class", "twice", s + "partition v on S { a: v < 1; @a: else; }"},
    {"too-many-classes", "at most", s + "partition @v on S {" + test::series(1001, "c{0}: v == {0};") + "z: else; }"},
    {"partition-reads-other", "self.w", s + "partition v on S { a: @self.w < 1; b: else; }"},
    {"duplicate-partition", "already", s + "partition v on S { a: else; } partition v on @S { a: else; }"},
    {"unknown-attribute", "no attribute `prob`", s + "prefer max @prob on S;"},
    {"duplicate-preference", "tuple", s + "prefer max v on S; prefer min w on @S;"},
    {"preferred-partition", "both", s + "prefer max v on @S; partition v on S { a: else; }"},
    {"unknown-param", "did you mean `p`", s + R"(test "a" with @P = 1 => accepted;)"},
    {"constant-set", "`param`", s + R"(test "a" with @C = 1 => accepted;)"},
    {"duplicate-setting", "twice", s + R"(test "a" with p = 1, @p = 2 => accepted;)"},
    {"varying-setting", "constant", s + R"(test "a" with p = @p + 1 => accepted;)"},
    {"bare-attribute", "self.v", s + R"(test "a" => @v == 1;)"},
    {"unknown-attribute", "no attribute `size`", s + R"(test "a" => @self.size == 1;)"},
  });
}

TEST_CASE("a mistake in a principle or a label makes one diagnostic") {
  const std::string rule = R"( S -> "a" { require ecp: true; };)";
  const std::string principled = "principle ecp;" + rule;
  expect(Severity::error, {
    {"duplicate-principle", "first declared here", principled + "principle @ecp;"},
    {"principle-name", "`--off`", principled + "principle @`a,b`;"},
    {"unknown-principle", "`principle ecp;`", R"(S -> "a" { require @ecp: true; };)"},
    {"unknown-principle", "did you mean `ecp`", principled + R"(test "a" without @epc => accepted;)"},
    {"unknown-principle", "did you mean `ecp`", principled + R"(test "a" => violates ecp | @epc;)"},
    {"varying-weight", "constant", "param w = 1; principle ecp weight @w;" + rule},
    {"weight-range", "from 1 to 10000", "principle ecp weight @0;" + rule},
    {"weight-range", "from 1 to 10000", "principle ecp weight @100000000000000000000;" + rule},
    {"duplicate-label", "one declaration", principled + R"(label S = "s"; label @S = index 1;)"},
    {"unknown-attribute", "no attribute `kind`", principled + "label S = @self.kind;"},
    {"bare-attribute", "`self.kind`", principled + R"(syn kind: string = "" on S; label S = @kind;)"},
    {"bare-attribute", "between quotes", principled + "label S = @S;"},
  });
  expect(Severity::warning, {{"unused-principle", "`require spare: ...;`", principled + "principle @spare;"}});
}

TEST_CASE("a mistake in naming a child makes one error") {
  expect(Severity::error, {
    {"ambiguous-child", "a:A b:A", with_children("S -> A A { require @A.v == A.v; };")},
    {"duplicate-label", "two children", with_children("S -> x:A (@x:B | C) { require x.v == 1; };")},
    {"uneven-label", "one type", with_children("S -> (x:A | x:B*) { require @x.v == 1; };")},
    {"uneven-attribute", "`string`", with_children("S -> x:(A | T) { require @x.v == 1; };")},
    {"unknown-attribute", "add `C`", with_children("S -> x:(A | C) { require @x.v == 1; };")},
    {"unknown-attribute", "`text`", with_children(R"(S -> x:"x" { require @x.txet == ""; };)")},
    {"attribute-of-group", "group", with_children("S -> x:(A B) { require @x.v == 1; };")},
    {"child-of-other-branch", "whole production", with_children("S -> (A | B { require @A.v == 1; });")},
    {"child-as-value", "A.text", with_children("S -> A { require @A == 1; };")},
    {"not-a-child", "children are `A`", with_children("S -> A* %sep B { require @B.v == 1; };")},
    {"not-a-child", "`self`", with_children("S -> A { require @S.text == \"\"; };")},
    {"duplicate-head", "two heads", with_children("syn v: int on S; S -> ^A @^B;")},
    {"lifted-head", "exactly once", with_children("syn v: int on S; S -> @^A? B;")},
    {"lifted-head", "every branch", with_children("S -> (@^A | B);")},
    {"lifted-head", "exactly once", with_children("S -> (@^A | ^B+);")},
    {"group-as-head", "one symbol", with_children("S -> @^(A B);")},
  });
}

TEST_CASE("a mistake in the equations of a block makes one error") {
  const auto s = [](const std::string& text) { return with_children("syn v: int on S; " + text); };
  expect(Severity::error, {
    {"unknown-attribute", "did you mean `size`", R"(syn size: int on S; S -> "a" { @szie = 1; };)"},
    {"duplicate-equation", "two equations", s("S -> C { v = 1; @v = 2; };")},
    {"duplicate-let", "twice", s("S -> C { let x = 1; let @x = 2; v = x; };")},
    {"equation-in-branch", "attribute of `self`", s("S -> (C { @v = 1; } | C C);")},
    {"bare-attribute", "self.v", s("S -> C { v = 1; require @v == 1; };")},
    {"circular-definition", "v -> v", s("S -> C { @v = self.v + 1; };")},
    {"circular-definition", "v -> x -> v", s("S -> C { @v = x; let (x, _) = (self.v, 1); };")},
    {"circular-definition", "x -> y -> x", s("S -> C { let @x = y; let y = x; v = x; };")},
    {"circular-definition", "x -> x", s("S -> (C { let @x = x; require x; }) { v = 1; };")},
    {"deep-lets", "before", s("S -> C { v = x0;" + test::series(100, "let x{} = x{};") + "let @x100 = 1; };")},
    {"missing-equation", "`S -> A B` has no equation for `v`", s("S -> @A B;")},
    {"missing-equation", "is repeated", s("S -> @A+;")},
    {"missing-equation", "may be absent", s("S -> @A?;")},
    {"missing-equation", "may be absent", s("S -> @(A | C);")},
    {"missing-equation", "and so has `B`", s("S -> @(A | C) B;")},
    {"missing-equation", "no child has it", s("S -> @C;")},
    {"missing-equation", "`S ->` has", s("S -> A @| ;")},
    {"missing-equation", "more than one", with_children("syn v: int = 0 on S; S -> @A B;")},
    {"missing-equation", "may be absent", with_children("syn v: int combine + on S; S -> @A*;")},
    {"missing-equation", "`S -> \"x\" \"y\"`", s(R"(S -> A; lexicon S = @"x" "y";)")},
    {"copy-type", "`string`", s("S -> @T;")},
    {"copy-type", "`string`", s("S -> A @^T;")},
  });
}

TEST_CASE("an undefined symbol causes no further diagnostic") {
  expect(Severity::error, {
    {"undefined-symbol", "`Term`", R"(syn n: int on S, Term; S -> @Trem; Term -> "t" { n = 1; };)"},
    {"undefined-symbol", "`Term`", R"(syn n: int on S, Term; S -> @Trem { n = Term.n + Trem.n; }; Term -> S;)"},
    {"undefined-symbol", "`Term`", R"(syn n: int on S, @Trem; S -> Term; Term -> "t" { n = 1; };)"},
    {"undefined-symbol", "`Term`", R"(symbols All = S, @Trem; syn n: int on All; S -> Term; Term -> "t";)"},
  });
}

TEST_CASE("a mistake in a lexicon is reported in its cell") {
  const std::string tsv = R"(syn n: int on S; lexicon S from "t.tsv";)";
  const std::string csv = R"(syn n: int on S; lexicon S from "t.csv";)";
  expect(Severity::error, {
    {"empty-word", "empty production", R"(lexicon S = "a" @" ";)"},
    {"failed-constant", "zero", R"(syn n: int on S; lexicon S = "a" { n = @1 / 0; };)"},
    {"empty-table", "first row", R"(lexicon S from @"t.tsv";)", {{"t.tsv", "\n"}}},
    {"missing-column", "tabs", tsv, {{"t.tsv", "@word n\na 1\n"}}},
    {"missing-column", "rename the column `words`", tsv, {{"t.tsv", "@words\tn\n"}}},
    {"doubtful-header", "no header", R"(lexicon S from "t.tsv";)", {{"t.tsv", "dog\n@word\ncat\n"}}},
    {"ambiguous-column", "`Ab` or `ab`", R"(syn ab: int on S; syn Ab: int on S; lexicon S from "t.tsv";)", {{"t.tsv", "word\t@AB\n"}}},
    {"ambiguous-number", "thousands", tsv, {{"t.tsv", "word;n\na;@1,234\n"}}},
    {"ambiguous-number", "thousands", tsv, {{"t.tsv", "word;n\na;12.0\nb;@1.000\n"}}},
    {"ambiguous-number", "decimal commas", R"(syn n: rat on S; lexicon S from "t.csv";)", {{"t.csv", "word;n\na;@1.234\nb;1,5\n"}}},
    {"missing-column", "attribute `n`", tsv, {{"t.tsv", "@word\na\nb\n"}}},
    {"missing-column", "`category`", R"(S -> N; lexicon from "t.tsv";)", {{"t.tsv", "@word\na\n"}}},
    {"duplicate-column", "two columns", tsv, {{"t.tsv", "word\tn\t@n\n"}}},
    {"extra-cell", "more cells", tsv, {{"t.tsv", "word\tn\na\t1\t@2\n"}}},
    {"empty-word", "no word", tsv, {{"t.tsv", "word\tn\n@\t1\n"}}},
    {"empty-cell", "no default", tsv, {{"t.tsv", "word\tn\na@\nb\n"}}},
    {"empty-category", "category", R"(S -> N; lexicon from "t.csv";)", {{"t.csv", "word,category\na,N\nb,@\n"}}},
    {"failed-constant", "zero", csv, {{"t.csv", "word,n\na,\"@max(1, 2) / 0\"\n"}}},
    {"table-quote", "never closed", csv, {{"t.csv", "word,n\n@\"a,1\n"}}},
    {"table-quote", "goes on", csv, {{"t.csv", "word,n\n\"a\"@b,1\n"}}},
  });
}

TEST_CASE("a mistake in the scanner's declarations is reported once") {
  expect(Severity::error, {
    {"unknown-mode", "did you mean `Text`", R"(token X = /x/ in Text; token "a" push @Txt; S -> "a" X;)"},
    {"duplicate-token", "twice", R"(token X = /x/ in A, B; token @X = /y/ in B; S -> X;)"},
    {"duplicate-token", "twice", R"(token X = "x"; token @X = "y" in B; S -> X;)"},
    {"type-mismatch", "string", R"(token X = /x/ until @1; S -> X;)"},
    {"conflicting-skips", "no action", R"(@skip none pop; S -> "a";)"},
    {"duplicate-layout", "twice", R"(layout N I D; @layout A B C; S -> N;)"},
    {"duplicate-token", "twice", R"(layout N I @N; S -> N;)"},
    {"layout-brackets", "no partner", R"(layout N I D except @"["; S -> N;)"},
    {"layout-brackets", "both open and close", R"(layout N I D except "|" @"|"; S -> N;)"},
    {"layout-brackets", "cannot be a bracket", R"(layout N I D except @S "]"; S -> N;)"},
    {"not-a-token", "one token", R"(S -> "a" %not @S;)"},
  });
  expect(Severity::warning, {
    {"unreachable-mode", "push M", R"(token X = /x/ in @M; S -> X;)"},
    {"unused-soft", "spelling", R"(soft @"b"; S -> "a";)"},
  });
}

TEST_CASE("a misused inherited attribute gets one error") {
  expect(Severity::error, {
    {"missing-equation", "write `{ A.d = ...; }`", R"(inh d: int on A; S -> @A; A -> "a" { require self.d > 0; };)"},
    {"missing-equation", "the start symbol `S`", R"(inh @d: int on S; S -> "a" { require self.d > 0; };)"},
    {"equation-for-child", "declare it with `inh`", R"(syn w: int = 0 on S, A; S -> A { A.@w = 1; }; A -> "a";)"},
    {"inherited-attribute", "comes from the parent", R"(inh d: int = 0 on S; S -> "a" { @d = 1; };)"},
    {"inherited-attribute", "preferences", R"(inh d: int = 0 on S; prefer max @d on S; S -> "a" { require self.d > 0; };)"},
    {"inherited-attribute", "partitions", R"(inh d: int = 0 on S; partition @d on S { a: else; } S -> "a" { require self.d > 0; };)"},
    {"inherited-combine", "from the parent", R"(inh @d: int = 0 combine + on S; S -> "a" { require self.d > 0; };)"},
    {"copy-type", "on `A` it is `bool`", R"(inh d: int = 0 on S; inh d: bool on A; S -> @A; A -> "a" { require self.d; };)"},
    {"not-a-child", "`B`", R"(inh d: int = 0 on S; S -> "a" { @B.d = self.d; };)"},
    {"duplicate-equation", "`S.d`", R"(inh d: int = 0 on S; S -> "a" | "b" S { S.d = self.d; S.@d = 2; };)"},
  });
}

TEST_CASE("a mistake in the place of a condition gets one error") {
  expect(Severity::error, {
    {"lifted-place", "optional or repeated", with_children("S -> A* { require false at @A; };")},
    {"lifted-place", "`b.offset`", with_children("S -> A b:B? { require false at @b; };")},
    {"not-a-place", "`string`", with_children("S -> T { require false at @T.v; };")},
    {"not-a-place", "`(int, int, int)`", R"(S -> "a" { require false else "no" at @(1, 2, 3); };)"},
    {"not-a-child", "`A`", with_children("S -> A { require false at @B; };")},
  });
}

TEST_CASE("a mistake with fragments gets one error, within a written pattern") {
  const std::string use = " S -> X;";
  expect(Severity::error, {
    {"unknown-fragment", "did you mean `DIGIT`?", R"(fragment DIGIT = /\d/; token X = /a@{DIGT}/;)" + use},
    {"unknown-fragment", "`\\{`", R"(skip /@{name}/; S -> "a";)"},
    {"duplicate-fragment", "first declared", "fragment A = /a/; fragment @A = /b/; token X = /{A}/;" + use},
    {"fragment-cycle", "A -> B -> A", "fragment A = /a{B}/; fragment B = /@{A}?/; token X = /{A}{B}/;" + use},
    {"fragment-flag", "cannot have flags", "fragment A = /a/@i; token X = /{A}/;" + use},
    {"pattern-group", "never closed", "fragment A = /a@(b/; token X = /{A}{A}/; skip /{A}/;" + use},
    {"pattern-group", "closes no group", "fragment A = /a@)(b/; token X = /{A}/;" + use},
    {"pattern-group", "never closed", "fragment A = /[a-z][a-z0-9]*/; token X = /{A}@(/;" + use},
    {"empty-token", "empty text", "fragment A = /[a-z]*[0-9]*/; token X = @/{A}/;" + use},
    {"pattern-too-large", "parts", "fragment A = /a{1000}/; token X = @/{A}{1000}/;" + use},
    {"pattern-too-large", "written out", "fragment F0 = /a/;" + test::series(12, "fragment F{1} = /{{F{0}}}{{F{0}}}/;") +
                                         "fragment G = @/{F12}{F12}/; token X = /{G}{G}/;" + use},
    {"pattern-too-large", "nest", "fragment F0 = /a/;" + test::series(300, "fragment F{1} = /{{F{0}}}/;") +
                                  "token X = @/{F300}/;" + use},
  });
}

TEST_CASE("what is useless gets one warning") {
  expect(Severity::warning, {
    {"unreachable-symbol", "start U;", R"(S -> "a"; @U -> "b" U?;)"},
    {"unproductive-symbol", "needs `L` again", R"(S -> "a" | L; @L -> L "b";)"},
    {"unproductive-symbol", "no words", R"(S -> N?; lexicon @N from "t.tsv";)", {{"t.tsv", "word\n"}}},
    {"unused-token", "`X`", R"(token @X = /x/; S -> "a";)"},
    {"unused-precedence", "`NEG`", R"(left "a" @NEG; S -> "a";)"},
    {"unused-precedence", "`\"-\"`", R"(left "a" @"-"; S -> "a";)"},
    {"unused-attribute", "`n`", R"(syn @n: int on A; S -> A; A -> "a" { n = 1; };)"},
    {"duplicate-production", "`S`", R"(S -> "a" ("b" | "c")* | "b"; S -> @x:"a" ( "b"|"c" )*;)"},
    {"duplicate-production", "`S`", R"(syn n: int on S; S -> x:"a" { let k = x.offset; n = k; }
                                         | @y:"a" { let m = y.offset; n = m; };)"},
    {"unused-let", "`x`", R"(S -> "a" { let @x = 1; let _y = 2; };)"},
    {"dropped-attribute", "add `B`", R"(syn n: int = 0 combine + on S, A; S -> A B; B -> @A | A A; A -> "a";)"},
    {"ignored-column", "`gloss`", R"(lexicon S from "t.tsv";)", {{"t.tsv", "word\t@gloss\na\tb\n"}}},
  });
}

TEST_CASE("a mistake in a report, an addition or an extension makes one error") {
  const auto s = with_children;
  const std::string sum = R"(syn n: int = 0 combine + on S, I; I -> "i"; )";
  expect(Severity::error, {
    {"not-a-message", "string(...)", s("S -> A { error @A.v; };")},
    {"not-a-message", "comes last", s("S -> A* { warning @x > 1 for x in A.v; };")},
    {"lifted-place", "not one place", s(R"(S -> A* { error "e" at @A; };)")},
    {"not-a-place", "`string`", s(R"(S -> T* { error "e" at @x for x in T.v; };)")},
    {"type-mismatch", "bool", s(R"(S -> A { error "e" if @A.v; };)")},
    {"varying-fixpoint", "constant", R"(param p = 1; syn n: int = 0 fixpoint @p on S; S -> "a";)"},
    {"repeated-part", "`fixpoint`", R"(syn n: int = 0 fixpoint 0 @fixpoint 1 on S; S -> "a";)"},
    {"nothing-to-add-to", "combine +", R"(syn n: int on S; S -> "a" { @n += 1; };)"},
    {"nothing-to-add-to", "self.d +", R"(inh d: int = 0 on S; S -> "a" S { S.@d += 1; } | ;)"},
    {"duplicate-equation", "two equations", "start S;" + sum + "S -> I { n = I.n; @n += 1; };"},
    {"duplicate-equation", "`override`", R"(syn n: int on S; S -> "a" { n = 1; }; extend S { @n = 2; })"},
    {"misplaced-override", "`extend`", R"(syn n: int on S; S -> "a" { @override n = 1; };)"},
    {"unknown-alternative", "did you mean `One`", R"(syn n: int on S; S -> "a" %as One; extend S.@Onne { n = 1; })"},
    {"undefined-symbol", "`Sun`", R"(syn n: int on Sum; Sum -> "a"; extend @Sun { n = 1; })"},
    {"not-a-child", "is extended", s("S -> A | B; extend S { require @A.v > 0; }")},
    {"unexpected-token", "expression", R"(syn n: int on S; S -> "a"; extend S { n = @; })"},
    {"extended-table", "another category", R"(S -> V; lexicon V from "v.tsv"; extend @V { require true; })", {{"v.tsv", "word\ngo\n"}}},
  });
  expect(Severity::warning, {
    {"dropped-part", "n += ", "start S;" + sum + "S -> I* { @n = 1; };"},
    {"dropped-part", "let _ = b.n", "start S;" + sum + "S -> a:I b:I { @n = a.n; };"},
  });
  CHECK(Checked(R"(syn n: int = 1 combine + on L, I; S -> L; L -> I* { error "e" if self.n > 1; }; I -> "i";)").summary().empty());
  CHECK(Checked("start S;" + sum + "S -> I { n = 1; let _ = I.n; } | I I { n += 1; } | { n = 2; };").summary().empty());
}

TEST_CASE("a mistake in a thread, or in an equation of a branch, makes one error") {
  const std::string rest = R"( inh d: int = 0 on I; thread a, b: int = 0 on I; I -> "i" { require self.d >= 0; };)";
  expect(Severity::error, {
    {"missing-equation", "inherits `a`", R"(thread a, b: int on I; S -> @I* I; I -> "i";)"},
    {"missing-equation", "thread a, b: int = ", R"(thread @a, b: int on S; S -> "i";)"},
    {"duplicate-attribute", "`a`", R"(thread a, a: int = 0 on @S; S -> "i";)"},
    {"copy-type", "threaded", R"(S -> I @J; J -> "j"; thread a, b: string = "" on J;)" + rest},
    {"circular-definition", "I.a", "S -> I* { @I.a = len(I.a); };" + rest},
    {"circular-definition", "x.d", "S -> (x:I y:I { @x.d = y.d; y.d = x.d; })*;" + rest},
    {"equation-in-branch", "outside this branch", R"(S -> I ("," { @I.d = 1; })*;)" + rest},
    {"child-of-other-branch", "only in the branch", "S -> (I { I.d = 1; })* { require @I.d > 0; };" + rest},
    {"duplicate-equation", "`I.d`", "S -> (I { I.@d = 1; })* { I.d = 2; };" + rest},
  });
}

TEST_CASE("a mistake in an `editor` declaration is reported once") {
  const auto s = with_children;
  expect(Severity::error, {
    {"unknown-editor-feature", "did you mean `hover`", s("S -> A; editor @hovre A = none;")},
    {"duplicate-editor-feature", "already has", s("S -> A; editor hover A = none; editor hover @A = none;")},
    {"type-mismatch", "list<string>", s("S -> A; editor choices A, B = @self.v;")},
    {"bare-attribute", "self.v", s("S -> T; editor format T = @v;")},
    {"attribute-on-token", "token", s(R"(S -> A; editor hover @"a" = none;)")},
    {"undefined-symbol", "literal", s(R"(S -> A; editor style @"z" = "type";)")},
    {"varying-style", "constant", s(R"(S -> A; param p = "type"; editor style A = @p;)")},
  });
  expect(Severity::warning, {
    {"unknown-editor-word", "did you mean `function`", R"(S -> "a"; editor kind S = @"funtion";)"},
    {"unknown-editor-word", "did you mean `keyword`", R"(S -> "a"; editor style "a" = @"keywrod";)"},
  });
}

// clang-format on

TEST_CASE("a mistake in every row of a table is reported a few times") {
  const Checked checked(R"(syn n: int on S; lexicon S from "t.tsv";)",
                        {{"t.tsv", "word\tn\n" + test::series(500, "w{0}\tbad{0}\n")}});
  CHECK(checked.summary().size() == 5);
  CHECK_THAT(checked.report(), ContainsSubstring("t.tsv:2:4: error") && ContainsSubstring("are not shown"));
}

TEST_CASE("independent errors are all reported in one run") {
  const Checked checked("option fast;\nsyn n: int on S;\nS -> Gone | \"a\" | S S;");
  CHECK(checked.summary() ==
        std::vector<std::string>{"unknown-option at main.ag:1:8", "undefined-symbol at main.ag:3:6",
                                 "missing-equation at main.ag:3:13", "missing-equation at main.ag:3:19"});
}

TEST_CASE("a syntax error hides the errors that might follow from it") {
  const Checked checked("S -> A;\nA -> \"a\" { n = ; };");
  CHECK(checked.summary().size() == 1);
}

}  // namespace
}  // namespace agw::compiler
