// Generated parsers, as a C++ program uses them.
#include <ctime>
#include <future>
#include <map>
#include <sstream>

#include "awkward.hpp"
#include "hosted.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/internals.hpp"

using hosted::Term;
using namespace std::string_literals;

namespace {

struct Variables : hosted::Externs {
  agw::Option<agw::Int> lookup(const agw::String& name) override {
    if (name == "boom") throw std::runtime_error("boom");
    if (name == "again") parser->parse("x");
    const auto found = values.find(name.str());
    return found == values.end() ? agw::Option<agw::Int>() : found->second;
  }

  std::map<std::string, int> values{{"x", 1}, {"y", 20}, {"overlylongname", 300}};
  hosted::Parser* parser = nullptr;
};

struct Host {
  Variables variables;
  hosted::Parser parser{variables};

  Term term(const char* text) { return parser.parse(text).readings().at(0).term(); }
};

std::string printed(const auto& value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

}  // namespace

TEST_CASE_METHOD(Host, "a reading has a typed accessor for each attribute") {
  const hosted::Result result = parser.parse("x + y");
  REQUIRE(result);
  REQUIRE(result.readings().size() == 1);
  const hosted::Reading& reading = result.readings().front();
  CHECK(reading.term().value().to<int>() == 21);
  CHECK(printed(reading.names()) == R"(["x", "y"])");
  CHECK(printed(reading) == R"({term: Sum(21, Name("x", 1), Name("y", 20)), names: ["x", "y"]})");
  CHECK(result.errors().empty());
  CHECK_THROWS_AS(result.error(), std::logic_error);
}

TEST_CASE_METHOD(Host, "a declared type can be tested, narrowed, visited, made and compared") {
  const Term sum = term("x + y");
  CHECK(sum.is<Term::Sum>());
  CHECK_FALSE(sum.is<Term::Name>());
  CHECK_THROWS_AS(sum.as<Term::Name>(), std::bad_cast);

  const Term left = sum.as<Term::Sum>().left();
  CHECK(left.value().to<int>() == 1);
  CHECK(left.visit([](const Term::Name& name) { return name.word().str(); },
                   [](const auto&) { return "other"s; }) == "x");
  CHECK(sum == Term::Sum::make(21, left, Term::Name::make("y", 20)));
  CHECK(left < sum);
}

TEST_CASE_METHOD(Host, "errors are data, and print with their position") {
  const hosted::Result result = parser.parse("x +\n + y");
  CHECK_FALSE(result);
  CHECK(result.readings().empty());
  CHECK(result.error().kind == agw::ErrorKind::syntax);
  CHECK(result.error().expected == std::vector{"NAME"s});
  CHECK(printed(result.error()) == "2:2: error: " + result.error().message);
}

TEST_CASE_METHOD(Host, "input is decoded as a file is") {
  const std::string marked = "\xEF\xBB\xBFx";
  const std::string wide = "\xFF\xFEx\0"s;
  for (const std::string& text : {marked, wide}) {
    CHECK(parser.parse(text));
    CHECK(parser.parse_view(text));
  }
  for (const agw::Error& error : {parser.parse("x \xE9").error(), parser.parse_view("x \xE9").error()}) {
    CHECK(error.kind == agw::ErrorKind::lexical);
    CHECK(error.column == 3);
  }
}

TEST_CASE_METHOD(Host, "parameters hold for later parses, and move with the parser") {
  CHECK_THAT(parser.parse("z").error().message, ContainsSubstring("what is z?"));
  parser.set_fallback(7);
  parser.set_banned({"y"});
  hosted::Parser moved = std::move(parser);
  CHECK(moved.parse("z").readings().at(0).term() == Term::Name::make("z", 7));
  CHECK_THAT(moved.parse("y").error().message, ContainsSubstring("y is banned"));
}

TEST_CASE_METHOD(Host, "an exception from an extern function passes through, and the parser goes on") {
  variables.parser = &parser;
  CHECK_THROWS_WITH(parser.parse("x + y + boom + x"), "boom");
  CHECK_THROWS_AS(parser.parse("again"), std::logic_error);
  CHECK(parser.parse("x + y + x").readings().size() == 2);
}

TEST_CASE("a result outlives its parser, its input and its thread", "[threads]") {
  const hosted::Result result = std::async(std::launch::async, [] {
                                  Host host;
                                  host.parser.options().forest = true;
                                  const std::string text = "overlylongname + x";
                                  return host.parser.parse(text);
                                }).get();
  CHECK(result.readings().at(0).names().front().str() == "overlylongname");
  CHECK(result.trees().first(1).at(0).brackets() == "(E (E overlylongname) + (E x))");
}

TEST_CASE_METHOD(Host, "trees are counted and listed where the forest was asked for") {
  CHECK_THROWS_WITH(parser.parse("x").count(), ContainsSubstring("options().forest"));
  parser.options().forest = true;
  const hosted::Result result = parser.parse("x + x + x + x");
  CHECK(result.count().text() == "5");
  CHECK(std::ranges::distance(result.trees()) == 5);
  CHECK(parser.parse("+").count().text() == "0");
}

TEST_CASE_METHOD(Host, "a principle is explained, drawn with labels, and switched off and on") {
  parser.set_banned({"y"});
  parser.options().why = true;
  const hosted::Result result = parser.parse("y + y");
  CHECK(result.why()->cost == 4);
  CHECK(result.why()->violations.at(0).principle == "permitted");
  CHECK(result.why()->explanations == std::vector<std::vector<std::string>>{{"permitted"}});

  parser.switch_off("permitted");
  CHECK(parser.parse("y"));
  parser.switch_on("permitted");
  CHECK_FALSE(parser.parse("y"));
  CHECK_THROWS_AS(parser.switch_off("allowed"), std::invalid_argument);

  // The labels still see the parameters of their own parse.
  parser.set_banned({});
  CHECK(parser.parse("y"));
  const agw::Tree tree = result.nearest_trees().first(1).at(0);
  CHECK(tree.brackets() == "(E (Banned_i y) + (Banned_i y))");
  CHECK(tree.nodes.at(1).index == "i");
}

TEST_CASE("names that C++ has taken are changed, and texts are not") {
  time_::Parser parser;
  parser.set_unix(5);
  parser.set_the_odd_one(10);
  const time_::Reading reading = parser.parse("*/ ?\?/ \\").readings().at(0);
  CHECK(reading.Reading_2().to<int>() == 16);
  CHECK(reading.attribute().str() == "?\?/ */ /* \0\xE2\x80\xAE \\\0?"s);

  const time_::Data data = reading.größe();
  CHECK(data == time_::Data::make("w", 0, 1, 2, 3, 4, 5, 6, 5));
  CHECK(printed(agw::List<agw::Int>{data.a_b_2(), data.a_b(), data.a_prime(), data.n1st(), data.x(),
                                    data.名前(), data.u2603()}) == "[1, 2, 3, 4, 5, 6, 5]");

  // The generated source calls the runtime `rt`, and a type of that name keeps it all the same.
  const time_::rt wrapped = reading.rt();
  CHECK(printed(wrapped) == "Wrapped([Wrapped([])])");

  const auto inner = reading.delete_().as<time_::std_::class_2>().class_3().as<time_::Parser_2::Parser>();
  CHECK(inner.member().str() == "m");
  CHECK(printed(inner) == R"(Parser(1, "m", 2, 3))");
}

TEST_CASE("each start symbol has its own function and its own reading") {
  Host host;
  const hosted::PairResult pair = host.parser.parse_Pair("a b");
  std::ostringstream printed;
  printed << pair.readings().at(0);
  CHECK(printed.str() == "{second: \"b\"}");
  CHECK_FALSE(host.parser.parse("x y"));
  CHECK(host.parser.parse_E("x").readings().at(0).term().value() == 1);
  auto prefix = host.parser.incremental_Pair();
  prefix.feed("c d");
  CHECK(prefix.finish().readings().at(0).second() == "d");
}

TEST_CASE("a generated parser takes tokens one by one, and takes them back") {
  Host host;
  auto prefix = host.parser.incremental();
  CHECK(prefix.feed("x +"));
  CHECK(prefix.expected() == std::vector{"NAME"s});
  CHECK_THROWS_AS(prefix.feed("y + boom"), std::runtime_error);
  CHECK_FALSE(prefix.feed("z"));
  CHECK_THAT(prefix.error()->message, ContainsSubstring("what is z?"));
  prefix.undo();
  CHECK(prefix.feed("y"));
  CHECK(prefix.finish().readings().at(0).term().value() == 21);
}
