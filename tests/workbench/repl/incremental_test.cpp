// The incremental parser, against the parser of whole texts.
#include "agw/detail/parse/incremental.hpp"
#include "tests/support/catch.hpp"

#include "agw/detail/parse/engine.hpp"
#include "agw/tree_count.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "tests/support/compile_text.hpp"
#include "tests/support/dice.hpp"
#include "workbench/repl/completion.hpp"

namespace agw::test {
namespace {

using Words = std::vector<std::string>;

struct Typist {
  explicit Typist(const std::string& grammar, const ParseOptions& options = {.forest = true},
                  Machine machine = Machine::tuned)
      : compiled(compile_text(grammar, machine)),
        interpreter(compiled.core.program, compiled.actions),
        engine(compiled.tables, interpreter),
        prefix(engine.incremental(options)) {}

  workbench::Completions complete(std::string_view line) {
    return workbench::Completer(compiled).complete(prefix, line);
  }

  compiler::Compiled compiled;
  compiler::Interpreter interpreter;
  Engine engine;
  IncrementalParser prefix;
};

const std::string tomita_sentences = R"(
  option ignore_case;
  S -> NP VP;  VP -> V NP | VP PP;  NP -> D N | NP PP;  PP -> P NP;
  lexicon D = "the" "a" "an";  lexicon N = "boy" "girl" "park" "saw" "park bench";
  lexicon P = "in" "at";  lexicon V = "saw";)";

const std::string agreement = R"(
  syn plural: bool on N, V;
  S -> N V { require N.plural == V.plural else "they disagree"; };
  lexicon N = "dog" { plural = false; } | "dogs" { plural = true; };
  lexicon V = "barks" { plural = false; } | "bark" { plural = true; };)";

std::string count_of(const Outcome& outcome) {
  if (!outcome.accepted()) return "0";
  const TreeCount count = count_trees(*outcome.forest);
  return count.infinite ? "infinite" : count.digits;
}

void compare_with_whole_parse(Typist& typist) {
  const std::string text(typist.prefix.text());
  INFO(text);
  const Outcome whole = typist.engine.parse(Input(text), {.forest = true});
  const Outcome stepwise = typist.prefix.outcome();
  REQUIRE((stepwise.readings == whole.readings));
  REQUIRE(count_of(stepwise) == count_of(whole));
  const auto places = [](const Outcome& outcome) {
    Words errors;
    for (const Error& error : outcome.errors) errors.push_back(std::to_string(error.offset) + error.message);
    return errors;
  };
  REQUIRE(places(stepwise) == places(whole));
  if (!typist.compiled.tables.conditions.empty()) return;
  REQUIRE(typist.prefix.can_end() == whole.accepted());
  if (!typist.compiled.tables.scanner.patterns_matching("name").empty()) return;

  // A whole parse stops at the unknown mark, and says what it expected there, if the prefix is viable.
  const Error stop = typist.engine.parse(Input(text + " ?")).errors.at(0);
  REQUIRE(typist.prefix.viable() == (stop.offset > text.size()));
  if (typist.prefix.viable()) REQUIRE(typist.prefix.expected() == stop.expected);
}

}  // namespace

TEST_CASE("any sequence of feeding and undoing agrees with parsing the whole text") {
  const std::vector<std::pair<std::string, Words>> cases{
      {tomita_sentences, {"the boy", "saw", "a", "in", "park", "in the park"}},
      {R"ag(S -> | S T | S; T -> "(" S ")" | "x";)ag", {"(", ")", "x", "x x"}},
      {R"(S -> C+; C -> "n" %not "(" "!" | "n" "(" | "(" "(" | "!" | D "!" "!" | D ">"; D -> %not "!";)",
       {"n", "(", "!", ">", "n!"}},
      {R"(S -> A S A "b" | A | S S "a"; A -> | "a";)", {"a", "b"}},
      {R"(syn at: list<int> = [] combine ++ on S, E; S -> E (E "a" E)* "b"? E; E -> { at = [self.offset]; };)",
       {"a", "  a ", "b", "a   a"}},
      {R"(syn v: int on E; E -> a:E "-" b:E { v = a.v - b.v; require self.v >= 0; } | "1" { v = 1; } | "3" { v = 3; };)",
       {"1", "3", "- 1", "-", "- 3"}},
      {R"(inh depth: int = 0 on L; syn sum: int on L; syn all: string on L;
          L -> "a" r:L { r.depth = self.depth + 1; sum = r.sum + self.depth; all = self.text; require self.depth < 4; }
             | "b"? { sum = 0; all = ""; };)",
       {"a", "b", "a         a"}},
  };
  for (const auto& [grammar, pieces] : cases) {
    for (const Machine machine : {Machine::tuned, Machine::basic}) {
      INFO(grammar);
      Typist typist(grammar, {.forest = true}, machine);
      Dice dice(1);
      for (int step = 0; step < 150; ++step) {
        if (dice.percent(70)) compare_with_whole_parse(typist);
        if (dice.percent(typist.prefix.viable() && typist.prefix.size() < 9 ? 15 : 90)) {
          typist.prefix.undo(dice.pick({1, 1, 2, 4}));
        } else {
          typist.prefix.feed(dice.pick(pieces));
        }
      }
    }
  }
}

TEST_CASE("pieces that end in comments, modes, long words or open lines agree with the whole text") {
  const std::string words = R"(token W = /[a-z]+/; syn all: list<string> = [] combine ++ on S, T, B;)";
  const std::vector<std::pair<std::string, Words>> cases{
      {R"(skip /\s+/; skip /#[^\n]*/; skip /\/\*([^*]|\*+[^*\/])*\*+\//; lexicon N = "new" "new york city";
          S -> T*; B -> { all = [string(self.line)]; };
          T -> W B { all = [W.text] ++ B.all; } | ("/" | "*" | "." | "..." | N) { all = [self.text]; };)",
       {"a", "b # c", "#", "\n", " ", "/", "*", "/*", "*/", ".", "new", "york", "city", "a b c d e f g h i"}},
      {R"ag(skip /\s+/; skip "(*" push Note; skip "(*" in Note push Note; skip "*)" in Note pop;
          skip /[^*(]+|[*(]/ in Note;
          token Q = "'" push Quote; token TEXT = /[^']+/ in Quote; token E = "'" in Quote pop;
          token LONG = /\[=*\[/ until "]]";
          S -> T*; B -> TEXT? { all = [self.text]; };
          T -> (W | LONG) { all = [self.text]; } | Q B E;)ag",
       {"a", "(*", "*)", "'", "' b '", "[[", "]]", "]", "[[ c ]] d", " ", "a b c d e f g h i"}},
      {R"ag(skip /\s+/; skip /#[^\n]*/; layout NEWLINE INDENT DEDENT except "(" ")";
          S -> T*; B -> INDENT T+ DEDENT;
          T -> (W | "(" W* ")")+ NEWLINE { all = [self.text]; } | W+ ":" NEWLINE B { all = ["{"] ++ B.all ++ ["}"]; };)ag",
       {"a", "b:\n", ":", "\n", "\n  c", "  d\n", "\n    e", "\n f", "(", ")", "# g", "a b c d e f g h i"}},
  };
  for (const auto& [grammar, pieces] : cases) {
    INFO(grammar);
    Typist typist(words + grammar);
    IncrementalParser& prefix = typist.prefix;
    Dice dice(2);
    int accepted = 0;
    for (int step = 0; step < 600; ++step) {
      if (dice.percent(prefix.viable() && prefix.size() < 40 ? 12 : 70)) {
        const std::size_t size = prefix.size();
        const std::size_t count = dice.pick<std::size_t>({1, 1, 2, 9});
        prefix.undo(count);
        REQUIRE(prefix.size() == size - std::min(count, size));
      } else if (dice.percent(20)) {
        prefix.feed_adjacent(dice.pick(pieces));
      } else {
        const std::string piece = dice.pick(pieces);
        const std::string before(prefix.text());
        const bool allowed = prefix.allows(piece);
        REQUIRE(prefix.text() == before);
        REQUIRE(prefix.feed(piece) == allowed);
      }
      compare_with_whole_parse(typist);
      accepted += prefix.can_end() ? 1 : 0;
    }
    CHECK(accepted > 100);
  }
}

TEST_CASE("a line comment does not swallow the next piece") {
  Typist typist(R"(skip /\s+/; skip /#[^\n]*/; S -> "a" "b";)");
  typist.prefix.feed("a # first");
  typist.prefix.feed("b");
  CHECK(typist.prefix.text() == "a # first\nb");
  CHECK(typist.prefix.outcome().accepted());
}

TEST_CASE("under layout a line end is a token, and the end of input closes the blocks") {
  Typist typist(R"(layout NEWLINE INDENT DEDENT; S -> L+; L -> "x" NEWLINE | "if" NEWLINE INDENT S DEDENT;)");
  IncrementalParser& prefix = typist.prefix;
  CHECK(prefix.feed("if\n"));
  CHECK(prefix.expected() == Words{"INDENT"});
  CHECK_FALSE(prefix.feed("x"));
  prefix.undo();
  CHECK(prefix.feed("  x"));
  CHECK(prefix.text() == "if\n  x");
  CHECK(prefix.expected() == Words{"NEWLINE", "end of input"});
  CHECK(prefix.outcome().accepted());
}

TEST_CASE("Tomita's sentence can lose its last word and get another") {
  Typist typist(tomita_sentences);
  IncrementalParser& prefix = typist.prefix;
  CHECK(prefix.feed("The boy"));
  CHECK(prefix.expected() == Words{"P", "V"});
  CHECK(prefix.feed("saw a girl in the park"));
  const Outcome first = prefix.outcome();
  prefix.undo();
  CHECK(prefix.expected() == Words{"N"});
  CHECK(prefix.feed("saw at a boy"));
  CHECK(count_of(prefix.outcome()) == "5");
  CHECK(count_of(first) == "2");
}

TEST_CASE("undoing parses nothing again") {
  Typist typist(tomita_sentences);
  typist.prefix.feed("the boy saw a girl in the park");
  const std::uint64_t items = typist.prefix.outcome().statistics.items;
  typist.prefix.undo(3);
  const Outcome shorter = typist.prefix.outcome();
  CHECK(shorter.accepted());
  CHECK(shorter.statistics.items == items);
}

TEST_CASE("a condition ends a prefix until the word is undone") {
  Typist typist(agreement);
  IncrementalParser& prefix = typist.prefix;
  CHECK_FALSE(prefix.feed("dogs barks dog"));
  CHECK(prefix.error().value().message == "they disagree");
  CHECK(prefix.viable_size() == 1);
  prefix.undo();
  CHECK_FALSE(prefix.viable());
  prefix.undo();
  CHECK(prefix.allows("bark"));
  CHECK(prefix.text() == "dogs");
  CHECK(prefix.outcome().errors.at(0).expected == Words{"V"});
}

TEST_CASE("tokens that must touch are fed so, and recovery plays no part") {
  Typist typist(R"(S -> "a" ">" ~ ">" | "a" %error;)");
  IncrementalParser& prefix = typist.prefix;
  CHECK(prefix.feed("a"));
  CHECK(prefix.expected() == Words{"\">\""});
  CHECK(prefix.feed(">"));
  CHECK_FALSE(prefix.allows(">"));
  CHECK(prefix.feed_adjacent(">"));
  CHECK(prefix.outcome().accepted());
}

TEST_CASE("a prefix that breaks a `~` blames the space") {
  Typist typist(R"(S -> ">" ~ ">";)");
  CHECK_FALSE(typist.prefix.feed("> >"));
  CHECK(typist.prefix.outcome().errors.front().message.starts_with("unexpected \">\" after a space"));
}

TEST_CASE("a result keeps its text when the prefix changes") {
  Typist typist("token W = /\\w+/; syn all: string on S; S -> W+ { all = self.text; };");
  const std::string long_word(100, 'a');
  typist.prefix.feed("one " + long_word);
  const Outcome first = typist.prefix.outcome();
  typist.prefix.undo();
  typist.prefix.feed(std::string(100, 'b'));
  CHECK((first.readings.at(0).at(0) == Value::string("one " + long_word)));
}

TEST_CASE("a limit is an error of the token that reaches it") {
  Typist typist(R"(syn n: int on A; S -> "x" (A | "b"); A -> A { n = A.n + 1; } | "a" { n = 0; };)",
                {.limits = {.readings = 20}});
  CHECK_FALSE(typist.prefix.feed("x a"));
  CHECK(typist.prefix.error().value().kind == ErrorKind::limit);
  typist.prefix.undo();
  CHECK(typist.prefix.feed("b"));
  CHECK(typist.prefix.outcome().accepted());
}

TEST_CASE("completion offers the words that may follow, and that the conditions allow") {
  Typist sentences(tomita_sentences);
  CHECK(sentences.complete("the boy ").choices() == Words{"at", "in", "saw"});
  CHECK(sentences.complete("the G").certain_part() == "irl ");
  CHECK(sentences.complete("the p").certain_part() == "ark");
  CHECK(sentences.complete("the park b").certain_part() == "ench ");
  CHECK(sentences.complete("boy ").choices().empty());
  CHECK(sentences.prefix.size() == 0);

  CHECK(Typist(agreement).complete("dog ").certain_part() == "barks ");
  CHECK(Typist(R"(token N = /\d+/; S -> "-" S | N;)").complete("- ").choices() == Words{"-", "<N>"});
}

}  // namespace agw::test
