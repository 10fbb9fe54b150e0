// The parser of a loaded grammar: its settings, its results, its extern functions and their lifetimes.
#include <agw/grammar.hpp>
#include <sstream>
#include <thread>

#include "tests/support/catch.hpp"

namespace library_test {
namespace {

using agw::Grammar;

const char* const sums = R"(
  token N = /[0-9]+/;
  param scale: int = 1;
  principle Small "a number is below 100";
  syn value: int on Sum;
  Sum -> a:Sum "+" b:Sum { value = a.value + b.value; }
       | N { value = int(N.text) * scale; require Small: int(N.text) < 100; };)";

long value_of(const agw::DynamicResult& result) {
  return result.readings().at(0)["value"].as<long>();
}

TEST_CASE("a reading gives its attributes by name") {
  const auto result = Grammar::from_text(sums).parser().parse("1 + 2");
  std::ostringstream printed;
  printed << result.readings()[0]["value"] << ' ' << result.readings()[0];
  CHECK(printed.str() == "3 {value: 3}");
  CHECK_FALSE(result.readings()[0].find("other").has_value());
  CHECK_THROWS_WITH(result.readings()[0]["valeu"],
                    "agw: `Sum` has no attribute `valeu`; did you mean `value`?");
}

TEST_CASE("parameters, principles and limits belong to one parser") {
  const Grammar grammar = Grammar::from_text(sums, {.basic_machine = GENERATE(false, true)});
  auto parser = grammar.parser();
  parser.set("scale", 10);
  parser.switch_off("Small");
  CHECK(value_of(parser.parse_view("100 + 2")) == 1020);
  CHECK(grammar.parser().parse("100 + 2").error().kind == agw::ErrorKind::condition);
  parser.switch_on("Small");
  CHECK_FALSE(parser.parse("100"));
  parser.limits().input_bytes = 2;
  CHECK(parser.parse("1 + 2").error().kind == agw::ErrorKind::limit);

  CHECK_THROWS_WITH(
      parser.set("scale", "ten"),
      "agw: expected a value of the type `int`, but was given a string, for the parameter `scale`");
  CHECK_THROWS_WITH(parser.set("scael", 1), ContainsSubstring("did you mean `scale`?"));
  CHECK_THROWS_AS(parser.set("Small", true), std::invalid_argument);
  CHECK_THROWS_AS(parser.switch_off("Large"), std::invalid_argument);
}

TEST_CASE("a result counts its trees, and explains a rejection") {
  auto parser = Grammar::from_text(sums).parser();
  parser.options().forest = parser.options().why = true;
  const auto result = parser.parse("1 + 2 + 3 + 4");
  CHECK(result.count().digits == "5");
  std::size_t count = 0;
  for (const agw::DynamicTree& tree : result.trees()) {
    ++count;
    CHECK(tree.attributes(tree.root())["value"].as<int>() == 10);
    CHECK(tree.attributes(tree.nodes.back()).names().empty());
  }
  CHECK(count == 5);

  const auto rejected = parser.parse("1 + 200");
  CHECK(rejected.why()->violations.at(0).principle == "Small");
  CHECK(rejected.nearest_trees().first(9).at(0).brackets() == "(Sum (Sum 1) + (Sum 200))");
}

TEST_CASE("a tree has inherited and late attributes, even a nearest one") {
  auto parser = Grammar::from_text(R"(
    principle Short "no b";
    inh depth: int on T; late syn path: string on S, T; syn size: int on S, T;
    S -> T { T.depth = 1; };
    T -> "[" t:T "]" { t.depth = self.depth + 1; path = "/" ++ t.path; size = t.size + 1; }
       | w:("a" | "b") { path = string(self.depth); size = 0; require Short: w.text == "a"; };)")
                    .parser();
  parser.options().forest = parser.options().why = true;
  for (const agw::DynamicTree& tree :
       {parser.parse("[a]").trees().first(1).at(0), parser.parse("[b]").nearest_trees().first(1).at(0)}) {
    const agw::DynamicAttributes outer = tree.attributes(tree.nodes.at(1));
    CHECK(outer["depth"].as<int>() == 1);
    CHECK(outer["path"].as<std::string>() == "/2");
    CHECK(outer["size"].as<int>() == 1);
  }
}

TEST_CASE("a mended input has partial readings") {
  const auto result = Grammar::from_text(R"(
    syn value: int on S, I;
    S -> (items:I ";")* { value = sum(items.value); };
    I -> "a" { value = 1; } | %error { value = 0; };)")
                          .parser()
                          .parse("a; a a; a;");
  CHECK_FALSE(result);
  CHECK(result.partial().at(0)["value"].as<int>() == 2);
}

TEST_CASE("an unknown attribute can be asked for, and spoils no other") {
  auto parser = Grammar::from_text(R"(
    token N = /[0-9]+/;
    syn value: int on S;
    syn width: int on S;
    S -> "[" N "]" { value = int(N.text); width = len(self.text); };)")
                    .parser();
  parser.options().recover = true;
  const auto result = parser.parse("[\n]");
  CHECK(result.error().end_line == 2);
  CHECK(result.error().end_column == 2);
  const auto& reading = result.partial().at(0);
  CHECK_FALSE(reading.is_known("value"));
  CHECK_THROWS_WITH(reading["value"], ContainsSubstring("is unknown"));
  CHECK(reading["width"].as<int>() == 3);
}

TEST_CASE("a prefix outlives its parser and its grammar") {
  auto prefix = Grammar::from_text("S -> \"x\";").parser().incremental();
  prefix = Grammar::from_text(sums).parser().incremental();
  CHECK(prefix.feed("1 +"));
  CHECK(prefix.expected() == std::vector<std::string>{"N"});
  CHECK_FALSE(prefix.feed("+"));
  prefix.undo();
  prefix.feed("2");
  CHECK(value_of(prefix.finish()) == 3);
}

TEST_CASE("line ends and accents are made plain only on request") {
  auto parser = Grammar::from_text(R"(token W = /\p{L}+/; syn words: list<string> on S;
                                      S -> (w:W "\n")+ { words = w.text; };)")
                    .parser();
  const char* const saved = "the\u0301\r\nend";
  CHECK_FALSE(parser.parse(saved));
  parser.set_text_form(agw::TextForm::plain);
  const auto result = parser.parse(saved);
  CHECK(result.readings().at(0)["words"].literal() == "[\"th\u00e9\", \"end\"]");
  CHECK(result.text() == "th\u00e9\nend\n");

  // A text that is plain already is not copied again, and its values must still own it.
  const std::string word(200, 'w');
  const agw::DynamicValue kept = parser.parse(word + '\n').readings().at(0)["words"];
  parser.parse(std::string(200, 'x') + '\n');
  CHECK(kept[0].as<std::string>() == word);
}

const char* const prices = R"(
  token W = /[a-z]+/;
  extern fun price(item: string, count: int): int?;
  extern fun unused(): int;
  syn value: int on S;
  fun twice(item: string): int = price(item, 2) ?? -1;
  S -> W { value = twice(W.text); };)";

TEST_CASE("an extern function takes C++ values, or the call itself") {
  const std::function<std::optional<int>(const std::string&, int)> typed = [](const auto& item, int count) {
    return item == "tea" ? std::optional(3 * count) : std::nullopt;
  };
  const Grammar grammar = Grammar::from_text(prices);
  auto parser = grammar.parser({{"price", typed}});
  CHECK(value_of(parser.parse("tea")) == 6);
  CHECK(value_of(parser.parse("air")) == -1);

  parser = grammar.parser({{"price", [](const agw::ExternCall& call) { return call.arguments[1]; }}});
  CHECK(value_of(parser.parse("tea")) == 2);
}

TEST_CASE("a result has the errors and warnings that the grammar reports, and keeps its readings") {
  const Grammar grammar = Grammar::from_text(R"(
    syn value: int on S;
    S -> xs:("a" | b:"b" { error "no b" at b; } | c:"c" { warning "a c" at c; })* { value = len(xs.text); };)");
  auto parser = grammar.parser();
  const auto warned = parser.parse("a c");
  CHECK(value_of(warned) == 2);
  CHECK(warned.warnings().at(0).column == 3);

  const auto refused = parser.parse("b c\nb");
  CHECK_FALSE(refused);
  REQUIRE(refused.errors().size() == 2);
  CHECK(refused.error().kind == agw::ErrorKind::semantic);
  CHECK(refused.errors().back().line == 2);
  CHECK(refused.partial().at(0)["value"].as<int>() == 3);
  std::ostringstream text;
  text << refused.warnings().at(0);
  CHECK(text.str() == "1:3: warning: a c");
}

TEST_CASE("an extern function with a body need not be bound") {
  const Grammar grammar = Grammar::from_text(R"(
    extern fun base(): int = 10;
    extern fun price(count: int): int = count * BASE;
    const BASE = base();
    syn value: int on S;
    S -> "a" { value = price(2); };)");
  CHECK(value_of(grammar.parser().parse("a")) == 20);
  CHECK(value_of(grammar.parser({{"base", [] { return 3; }}}).parse("a")) == 6);
  CHECK(value_of(grammar.parser({{"price", [](int count) { return -count; }}}).parse("a")) == -2);
}

TEST_CASE("extern functions that do not match the grammar are refused") {
  const Grammar grammar = Grammar::from_text(prices);
  const auto one = [] { return 1; };
  CHECK_THROWS_WITH(grammar.parser(), ContainsSubstring("no function is bound to the `extern fun` `price`"));
  CHECK_THROWS_WITH(grammar.parser({{"prize", one}}), ContainsSubstring("did you mean `price`?"));
  CHECK_THROWS_WITH(grammar.parser({{"price", one}}),
                    ContainsSubstring("has 2 parameters, but its function takes 0"));
  CHECK_THROWS_WITH(grammar.parser({{"price", [](std::string item, int) { return item; }}}).parse("tea"),
                    ContainsSubstring("was given a string, in the `extern fun` `price`"));
}

TEST_CASE("a Failure fails the equation, and another exception leaves the parser usable") {
  const auto price = [](const std::string& item, int) {
    if (item == "air") throw agw::Failure{"it is free"};
    return item == "gold" ? throw std::overflow_error("too dear") : 1;
  };
  auto parser = Grammar::from_text(prices).parser({{"price", price}});
  CHECK_THAT(parser.parse("air").error().message, ContainsSubstring("it is free"));
  CHECK_THROWS_AS(parser.parse("gold"), std::overflow_error);
  CHECK(value_of(parser.parse("tea")) == 1);
}

TEST_CASE("trees keep the grammar and the extern functions that their labels need, and then free them") {
  auto mark = std::make_shared<std::string>("!");
  const std::weak_ptr<std::string> watched = mark;
  std::optional<agw::DynamicTrees::Iterator> first;
  {
    auto parser =
        Grammar::from_text(R"(extern fun shout(text: string): string; syn v: string on S;
                                        label S = shout(self.v); S -> "a" { v = "hey"; };)")
            .parser({{"shout", [mark = std::move(mark)](std::string text) { return text + *mark; }}});
    parser.options().forest = true;
    first = parser.parse("a").trees().begin();
  }
  CHECK((**first).brackets() == "(hey! a)");
  CHECK((**first).symbol((**first).root()) == "S");
  first.reset();
  CHECK(watched.expired());
}

TEST_CASE("threads share a grammar", "[threads]") {
  const Grammar grammar = Grammar::from_text(sums);
  std::vector<long> totals(4);
  std::vector<std::thread> threads;
  for (std::size_t scale = 0; scale < totals.size(); ++scale) {
    threads.emplace_back([&, scale] {
      auto parser = grammar.parser();
      parser.set("scale", scale);
      for (int round = 0; round < 50; ++round) totals[scale] += value_of(parser.parse("1 + 2 + 3"));
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK(totals == std::vector<long>{0, 300, 600, 900});
}

}  // namespace
}  // namespace library_test
