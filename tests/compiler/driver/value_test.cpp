// Values that know their types: made from C++, carried through a parse, and read back.
#include <agw/grammar.hpp>
#include <cmath>
#include <set>

#include "tests/support/catch.hpp"

namespace library_test {
namespace {

using agw::DynamicType;
using agw::DynamicValue;
using agw::Grammar;
using agw::TypeError;

const char* const ast = "type Ast = Nil | Lit(value: int) | Add(left: Ast, right: Ast);";

/// What a grammar gives back for a parameter of this type. The grammar is gone by then.
template <class Plain>
DynamicValue echoed(const std::string& type, const std::string& initial, const Plain& plain) {
  auto parser = Grammar::from_text("param p: " + type + " = " + initial + "; syn v: " + type +
                                   " on S; S -> \"a\" { v = p; };")
                    .parser();
  parser.set("p", plain);
  return parser.parse("a").readings().at(0)["v"];
}

template <class Plain>
void check_round_trip(const std::string& type, const std::string& initial, const Plain& plain,
                      const std::string& literal) {
  const DynamicValue value = echoed(type, initial, plain);
  CHECK(value.type().name() == type);
  CHECK(value.literal() == literal);
  CHECK(bool(value.as<Plain>() == plain));
  CHECK(value == value.type().from_literal(literal));
}

TEST_CASE("C++ values pass through a grammar unchanged") {
  check_round_trip("int", "0", UINT64_MAX, "18446744073709551615");
  check_round_trip("rat", "0", agw::Rat(2, 6), "1/3");
  check_round_trip("float", "0", 0.5, "0.5");
  check_round_trip("list<bool>", "[]", std::vector<bool>{true, false}, "[true, false]");
  check_round_trip("set<string>", "{}", std::set<std::string>{"b", "é\n"}, R"({"b", "é\n"})");
  check_round_trip("set<int>", "{}", std::set<int>{1, 5}, "{1, 5}");
  check_round_trip("map<int, (string, int?)>", "{:}",
                   std::map<int, std::pair<std::string, std::optional<int>>>{{1, {"a", 2}}, {3, {"", {}}}},
                   R"({1: ("a", some(2)), 3: ("", none)})");
}

TEST_CASE("a value widens as it does in a grammar") {
  CHECK(echoed("float", "0", 2).as<double>() == 2.0);
  CHECK(echoed("list<rat?>", "[]", std::vector{1, 2}).literal() == "[some(1), some(2)]");
  CHECK(echoed("rat?", "none", echoed("int", "0", 7)).literal() == "some(7)");
  CHECK(echoed("int?", "1", std::nullopt).size() == 0);
}

TEST_CASE("a C++ value of the wrong type is refused") {
  CHECK_THROWS_AS(echoed("int", "0", true), TypeError);
  CHECK_THROWS_AS(echoed("int", "0", 1.5), TypeError);
  CHECK_THROWS_AS(echoed("int", "0", agw::Rat(1, 2)), TypeError);
  CHECK_THROWS_AS(echoed("bool", "true", "yes"), TypeError);
  CHECK_THROWS_AS(echoed("float", "0", std::nan("")), TypeError);
  CHECK_THROWS_AS(echoed("string", "\"\"", "\xff"), TypeError);
  CHECK_THROWS_AS(echoed("list<int>", "[]", std::vector<std::string>{"a"}), TypeError);
  CHECK_THROWS_AS(echoed("(int, int)", "(0, 0)", std::tuple(1, 2, 3)), TypeError);
}

TEST_CASE("a value is read only as what it is") {
  const DynamicValue number = echoed("int", "0", 300);
  CHECK_THROWS_WITH(number.as<std::string>(), "agw: a value of the type `int` cannot be read as a string");
  CHECK_THROWS_AS(number.as<std::uint8_t>(), std::range_error);
  CHECK_THROWS_AS(number.size(), TypeError);
  CHECK_THROWS_AS(number["field"], TypeError);

  const DynamicValue map = echoed("map<string, int>", "{:}", std::map<std::string, int>{{"a", 300}});
  CHECK(map.find("a").value() == number);
  CHECK_FALSE(map.find("b").has_value());
  CHECK(map != number);
  CHECK_THROWS_AS(map < number, TypeError);
  CHECK_THROWS_AS(map.as<std::vector<int>>(), TypeError);
}

TEST_CASE("a declared type has constructors and fields by name") {
  const DynamicType type = Grammar::from_text(ast).type("Ast");
  CHECK(type.constructors().at(2).fields.at(0).type == type);
  const DynamicValue sum = type.construct("Add", type.construct("Lit", 1), type.construct("Nil"));
  CHECK(sum == type.from_literal("Add(Lit(1), Nil)"));
  CHECK(sum.kind() == DynamicType::Kind::data);
  CHECK(sum["left"]["value"].json() == "1");
  CHECK(sum.elements().at(1).constructor() == "Nil");
  CHECK(sum[1] < sum[0]);

  CHECK_THROWS_AS(sum[2], std::out_of_range);
  CHECK_THROWS_WITH(sum["value"], "agw: `Add` has no field `value`; it has `left` and `right`");
  CHECK_THROWS_WITH(type.construct("Lit"), "agw: `Lit` has 1 field, but was given 0");
  CHECK_THROWS_AS(type.construct("Sub"), TypeError);
  CHECK_THROWS_AS(type.from_literal("Lit(true)"), TypeError);
  CHECK_THROWS_WITH(Grammar::from_text(ast).type("Ast").make(sum), ContainsSubstring("from another grammar"));
}

TEST_CASE("a grammar's type is the one that its parsers take") {
  const Grammar grammar =
      Grammar::from_text(ast + std::string("param p: Ast = Nil; syn v: Ast on S; S -> \"a\" { v = p; };"));
  const DynamicValue one = grammar.type("Ast").construct("Lit", 1);
  auto parser = grammar.parser();
  parser.set("p", one);
  CHECK(parser.parse("a").readings().at(0)["v"] == one);
}

TEST_CASE("an extern type holds any C++ type, and never mistakes one for another") {
  using Number = agw::Extern<int>;
  using Text = agw::Extern<std::string>;
  const auto node = [](const agw::ExternCall& call) {
    const auto word = call.arguments[0].as<std::string>();
    return word == "one" ? call.result_type.make(Number(1)) : call.result_type.make(Text(word));
  };
  auto parser = Grammar::from_text(R"(
    token W = /[a-z]+/; extern type Node; extern fun node(word: string): Node;
    syn first: Node on S; syn all: set<Node> on S;
    S -> words:W+ { first = node(words.text[0]); all = {node(word) for word in words.text}; };)")
                    .parser({{"node", node}});
  const agw::DynamicAttributes reading = parser.parse("one two one six two").readings().at(0);
  CHECK(reading["all"].size() == 3);
  CHECK(*reading["first"].as<Number>() == 1);
  CHECK_THROWS_AS(reading["first"].as<Text>(), TypeError);
}

}  // namespace
}  // namespace library_test
