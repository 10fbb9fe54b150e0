// The expected trees are those of ANTLR 4.13.
#include <fmt/core.h>

#include "tests/support/catch.hpp"
#include "tests/workbench/import/imported.hpp"

namespace agw::test {
namespace {

void check_tree(const Imported& grammar, const std::string& sentence, const std::string& tree) {
  INFO(grammar.text << sentence);
  CHECK_THAT(grammar.parse(sentence, {"--trees", "2"}),
             ContainsSubstring(fmt::format(R"("trees": ["{}"])", tree)));
}

TEST_CASE("the order of an ANTLR rule's alternatives ranks its operators") {
  const Imported grammar("G.g4", R"(grammar G;
e : e '!' | <assoc=right> e '^' e | '-' e | e ('*' | '/') e | e '+' e | e '?' e (':' e)? | 'not' e | N;
N : [0-9];
WS : ' ' -> skip;)");
  CHECK_THAT(grammar.warnings + grammar.check_warnings, Equals(""));
  check_tree(grammar, "1 / 2 * 3 + 4", "(e (e (e (e 1) / (e 2)) * (e 3)) + (e 4))");
  check_tree(grammar, "- 1 ^ 2 ^ 3 !", "(e - (e (e 1) ^ (e (e 2) ^ (e (e 3) !))))");
  check_tree(grammar, "1 * not 2 + 3", "(e (e 1) * (e not (e (e 2) + (e 3))))");
  check_tree(grammar, "1 + 2 ? 3 ? 4 : 5", "(e (e (e 1) + (e 2)) ? (e (e 3) ? (e 4) : (e 5)))");
}

TEST_CASE("an ANTLR grammar takes the first alternative, and is greedy unless it asks not to be") {
  const std::string source = R"(grammar G;
s : (a | b | '<' x*? y* '>' | '[' x?? y? ~']'* ']' | '=' x (';' | EOF))+ EOF;
a : 'if' a ('else' a)? | N;
b : N;
x : N;
y : N;
N : [0-9];)";
  const Imported grammar("G.g4", source);
  check_tree(grammar, "ifif1else2", "(s (a if (a if (a 1) else (a 2))))");
  check_tree(grammar, "<12>", "(s < (y 1) (y 2) >)");
  check_tree(grammar, "[1if2]", "(s [ (y 1) if 2 ])");
  grammar.check_counts({{"=1;=2", 1}, {"=1=2", 0}});
  Imported("G.g4", source, {"--every-parse"}).check_counts({{"1", 2}, {"<12>", 3}});
}

TEST_CASE("the first of ANTLR's tied tokens wins, after the literals of parser rules") {
  const Imported grammar("G.g4", R"(grammar G;
s : (k | id | other)*;
k : 'if' | DO | LATE;
id : ID;
other : NUMBER;
DO : 'do';
REM : 'rem' -> skip;
ONE : 'one' -> type(NUMBER);
ID : [a-z]+;
LATE : 'late';
NUMBER : [0-9a-f]+;
WS : ' ' -> skip;)");
  check_tree(grammar, "if do rem late one abc 1a",
             "(s (k if) (k do) (id late) (other one) (id abc) (other 1a))");
}

TEST_CASE("ANTLR's lexer rules may be lazy, recursive and empty, and may end at the end of the input") {
  const Imported grammar("G.g4", R"(grammar G;
s : (STRING | BLOCK | LONG | NAME | DOTS | '.!')*;
STRING : '"' ('\\"' | .)*? '"';
BLOCK : '{' (BLOCK | ~[{}])* '}';
LONG : '[' LEVEL ']';
fragment LEVEL : '=' LEVEL '=' | '[' .*? ']';
NAME : [a-z] NAME?;
DOTS : '.'* ','?;
COMMENT : '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN);
LINE : '#' ~'\n'* (';' | EOF) -> skip;
WS : [ \n] -> skip;)");
  CHECK_THAT(grammar.warnings, ContainsSubstring("6:10: warning: the recursion of `LEVEL`") &&
                                   ContainsSubstring("8:1: warning: the empty text"));
  check_tree(grammar, "{a{b}c} [=[]]]=] abcdefghijklmnop .., /* /* a */ b */ # c",
             "(s {a{b}c} [=[]]]=] abcdefghijklmnop ..,)");
  grammar.check_counts({{R"("a\"1" "2")", 1},
                        {R"("a" 1 "b")", 0},
                        {"# 1\n", 0},
                        {"{{}", 0},
                        {std::string(99, '{') + std::string(99, '}'), 1}});
}

TEST_CASE("an ANTLR grammar may ignore letter case, rule by rule") {
  const Imported grammar("G.g4", R"(grammar G;
options { caseInsensitive = true; }
s : 'go' | HEX | EXACT | WIDE;
HEX : '0x' DIGIT+;
fragment DIGIT options { caseInsensitive = false; } : [0-9a-f];
EXACT options { caseInsensitive = false; } : 'No';
WIDE : [\u0080-\uFFFF];)");
  grammar.check_counts({{"gO", 1}, {"0Xf", 1}, {"0xF", 0}, {"No", 1}, {"no", 0}, {"\u00E9", 1}, {"k", 0}});
}

TEST_CASE("ANTLR's sets may name Unicode's properties, and its own for emoji") {
  const Imported grammar("G.g4", R"(grammar G;
s : PICTURE SIGN OTHER;
PICTURE : [\p{EmojiPresentation=EmojiDefault}];
SIGN : [\p{EmojiPresentation=TextDefault}\p{Grapheme_Cluster_Break=LV}];
OTHER : [\p{EmojiPresentation=Text}];)");
  grammar.check_counts({{"😀©x", 1}, {"😀가각", 1}, {"©©x", 0}, {"😀😀x", 0}, {"😀©©", 0}, {"😀xx", 0}});
}

TEST_CASE("an imported ANTLR grammar keeps its names, labels and comments") {
  const Imported grammar("G.g4", R"(/* Calls. */ grammar G;
@header { import a.b; }
/** One call. */
call returns [int n] : name=ID '(' args+=ID (',' args+=ID)* ')' {$n = '}';} # Call  // with arguments
     | {ready()}? SELECT x=ID x=ID # Call;
SELECT : S E;
fragment S : [sS];
fragment E : [eE];
ID : LETTER+;
fragment LETTER : 'a'..'z' | '_';
NOTE : '#' ~[\n]* -> channel(HIDDEN);)");
  for (const char* part : {"// Calls.\n", "// One call.\n", R"x(name:ID "(" args:ID+ %sep "," ")" %as Call)x",
                           "// with arguments\n", "SELECT x:ID x_2:ID %as Call_2", R"(= "se"i;)",
                           "fragment LETTER = /[a-z_]/;", "skip NOTE "}) {
    CHECK_THAT(grammar.text, ContainsSubstring(part));
  }
  for (const char* place :
       {"2:1: warning: this action", "4:14: warning: these variables", "5:8: warning: this predicate"})
    CHECK_THAT(grammar.warnings, ContainsSubstring(place));
}

TEST_CASE("an input may end in a mode that a skipped ANTLR rule has pushed") {
  const ScratchFolder folder;
  folder.write("Words.g4", R"(lexer grammar Words;
TEXT : [a-z];
OPEN : '<' -> skip, pushMode(Code);
mode Code;
CLOSE : '>' -> skip, popMode;
NAME : [a-z];
REMARK : '#' -> channel(HIDDEN), pushMode(Remark);
LEFT : '(' -> pushMode(DEFAULT_MODE);
mode Remark;
END : ';' -> skip, popMode;
REST : . -> skip;)");
  folder.write("Page.g4",
               "parser grammar Page; options { tokenVocab = Words; }\n"
               "page : (text | name | LEFT)* EOF; text : TEXT; name : NAME;");
  REQUIRE(run_agw({"import", "Page.g4", "-o", "page.ag"}, {.folder = folder.path()}).status == 0);
  const RunResult parsed = run_agw({"parse", "page.ag", "--lines", "--trees", "2", "--format", "brackets"},
                                   {.input = "a<b\n<a#b;c>d<#e\n<(a<b>c\n", .folder = folder.path()});
  CHECK(parsed.status == 0);
  CHECK_THAT(parsed.output, ContainsSubstring("(page (text a) (name b))"));
  CHECK_THAT(parsed.output, ContainsSubstring("(page (name a) (name c) (text d))"));
  CHECK_THAT(parsed.output, ContainsSubstring("(text a) (name b) (text c))"));
}

TEST_CASE("a parser grammar finds its lexer and its imports beside it") {
  const ScratchFolder folder;
  folder.write("Words.g4", R"(lexer grammar Words;
import Letters;
OPEN : '<' -> pushMode(Tag);
START : '?' -> more, pushMode(Raw);
mode Tag;
CLOSE : '>' -> popMode;
INNER : LETTER+ -> type(WORD);
mode Raw;
RAW : '?' -> popMode;
ANY : . -> more;)");
  folder.write("Letters.g4", "lexer grammar Letters; WORD : LETTER+; fragment LETTER : [a-z];");
  folder.write("Base.g4", "parser grammar Base; item : WORD; tag : '<' WORD '>';");
  folder.write("Page.g4",
               "parser grammar Page; options { tokenVocab = Words; } import Base;\n"
               "item : WORD | RAW | tag; page : item* EOF;");
  const auto run_there = [&](std::vector<std::string> arguments) {
    return run_agw(std::move(arguments), {.folder = folder.path()});
  };
  REQUIRE(run_there({"import", "Page.g4", "-o", "page.ag"}).status == 0);
  CHECK(run_there({"parse", "page.ag", "-e", "a<b>?<1?", "--trees", "2", "--format", "brackets"}).output ==
        "(page (item a) (item (tag < b >)) (item ?<1?))\n");
  CHECK(run_there({"import", "Page.g4", "-o", "Words.g4", "--force"}).status == 2);

  folder.write("Letters.g4", "lexer grammar Letters;\nWORD : [z-a];");
  CHECK_THAT(run_there({"import", "Page.g4"}).errors,
             ContainsSubstring("Letters.g4:2:9: error: this range runs backwards"));
}

TEST_CASE("a faulty ANTLR grammar is refused at the fault") {
  check_refusals("G.g4",
                 {{"s : 'a';", "1:1: error: expected `grammar`"},
                  {"grammar G; s : 'a'\nt : 'b';", "2:3: error: expected `;`"},
                  {"grammar G; s : t;", "1:16: error: there is no rule `t`"},
                  {"grammar G; s : 'a; ", "1:16: error: this literal is never closed"},
                  {"grammar G; s : 'a' {;", "1:20: error: this code is never closed"},
                  {"grammar G; s : 'a'; s : 'b';", "1:21: error: the rule `s` is defined twice"},
                  {"grammar G; s : A; A : '\\q';", "1:24: error: unknown escape"},
                  {"grammar G; s : A; A : ~'ab';", "1:24: error: only a literal of one character"},
                  {"grammar G; s : A; A : 'a' -> pushMode(M);", "1:39: error: there is no mode `M`"},
                  {"grammar G; s : A; A : 'a' -> skipp;", "1:30: error: there is no command"},
                  {"grammar G; import H; s : 'a';", "1:19: error: cannot read"},
                  {"parser grammar G; s : 'a';", "1:23: error: no lexer rule is the literal"},
                  {"lexer grammar G; A : 'a';", "1:15: error: a lexer grammar has no parser rules"},
                  {"grammar G; s :" + std::string(99, '('), "1:56: error: groups nest more than 40 deep"}});
}

}  // namespace
}  // namespace agw::test
