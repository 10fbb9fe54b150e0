// The typed views of a generated parser's syntax trees.
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "agw/grammar.hpp"
#include "tests/support/catch.hpp"
#include "viewed.hpp"

namespace {

namespace views = viewed::syntax;

agw::SyntaxTree viewed_tree(const char* text, bool keep_attributes = false) {
  viewed::Parser parser;
  parser.options().syntax_tree = true;
  parser.options().keep_attributes = keep_attributes;
  return parser.parse(text).syntax_tree();
}

}  // namespace

TEST_CASE("a view has an accessor for each child, lifted by what may be absent or repeated") {
  const agw::SyntaxTree tree =
      viewed_tree("let a; let b: c; call f(1, 2); pair 3 4; any 5; child = 1 + 2 + 3");
  const views::File file = tree.root().as<views::File>().value();
  const std::vector<views::Item> items = file.items();
  REQUIRE(items.size() == 6);

  const views::Item::Let typed = items[1].as<views::Item::Let>().value();
  CHECK(typed.node_node().text() == "b");
  CHECK(typed.text().value().text() == "c");
  CHECK(typed.node().text() == "let b: c");
  CHECK_FALSE(items[0].as<views::Item::Let>().value().text());
  CHECK_FALSE(items[2].is<views::Item::Let>());
  CHECK_FALSE(items[2].is<views::Call>());

  CHECK(items[2].as<views::Item::Call>().value().call().sum().at(1).text() == "2");
  CHECK(items[3].as<views::Item::Item_2>().value().value().size() == 2);
  CHECK(items[4].as<views::Item::class_>().value().Child_node().is<views::Value>());
  CHECK(items[5].Child_node().value().is<views::Child_2>());

  const views::Sum::Add add = file.sum().as<views::Sum::Add>().value();
  static_assert(std::is_same_v<decltype(add.left()), views::Sum>);
  static_assert(std::is_same_v<decltype(file.sum().left()), std::optional<views::Sum>>);
  CHECK(add.left().text() == "1 + 2");
  CHECK(add.right().value_node().value().number().offset() == tree.text().size() - 1);
}

TEST_CASE("a view reads the attributes that the parse has kept") {
  const agw::SyntaxTree tree = viewed_tree("= 1 + 20 + 300", true);
  const views::File file = tree.root().as<views::File>().value();
  CHECK(file.total().as<viewed::Sum::Total>().amount() == 321);
  CHECK(file.sum().left()->value() == 21);

  const agw::SyntaxTree bare = viewed_tree("= 1");
  CHECK_THROWS_AS(views::File(bare.root()).total(), std::logic_error);
}

TEST_CASE("generated code reads comments, places and the source as the interpreter does") {
  const char* text = "# é\nlet a; # two\n# three\nchild = # sum\n 1 +\n 22";
  const viewed::Reading reading = viewed::Parser().parse(text).readings().at(0);
  REQUIRE(reading.notes().size() == 2);
  CHECK(reading.notes()[1].size() == 2);
  CHECK(reading.facts()[0] == "< # sum\n >");

  auto interpreter = agw::Grammar::load("tests/compiler/back/cpp/viewed.ag").parser();
  const auto interpreted = interpreter.parse(text).readings().at(0);
  CHECK(interpreted["notes"].untyped() == agw::to_value(reading.notes()));
  CHECK(interpreted["facts"].untyped() == agw::to_value(reading.facts()));
}
