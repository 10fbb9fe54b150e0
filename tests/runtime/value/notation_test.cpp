#include <map>
#include <sstream>

#include "agw/detail/value/print.hpp"
#include "agw/values.hpp"
#include "runtime/value/print/json.hpp"
#include "runtime/value/print/read_literal.hpp"
#include "tests/runtime/value/checks.hpp"
#include "tests/support/catch.hpp"

using namespace agw;
using namespace agw::value_tests;

namespace {

struct Types {
  Types() {
    table[tree].constructors = {{"Nil"},
                                {"Lit", {{"value", whole}}},
                                {"Add", {{"left", tree}, {"right", tree}}},
                                {"NP-SBJ"},
                                {"Many", {{"all", of(TypeKind::list, {tree})}}}};
  }

  TypeId of(TypeKind kind, std::vector<TypeId> arguments = {}) { return intern_type(table, kind, arguments); }

  std::string literal(TypeId type, const Value& value) const {
    std::string out;
    write_literal(out, table, type, value);
    return out;
  }

  std::string json(TypeId type, const Value& value) const {
    std::string out;
    JsonWriter writer(out);
    write_json(writer, table, type, value);
    return out;
  }

  std::string reread(TypeId type, std::string_view typed) const {
    const LiteralResult result = read_literal(table, type, typed);
    return result.value ? literal(type, *result.value) : result.error;
  }

  TypeTable table;
  TypeId whole = of(TypeKind::integer);
  TypeId rat = of(TypeKind::rational);
  TypeId real = of(TypeKind::floating);
  TypeId string = of(TypeKind::string);
  TypeId maybe = of(TypeKind::option, {whole});
  TypeId pair = of(TypeKind::tuple, {of(TypeKind::boolean), maybe});
  TypeId by_name = of(TypeKind::map, {string, maybe});
  TypeId by_number = of(TypeKind::map, {whole, rat});
  TypeId tree = table.add({.kind = TypeKind::data, .name = "Tree"});
};

std::string streamed(const auto& view) {
  return (std::ostringstream() << view).str();
}

}  // namespace

TEST_CASE_METHOD(Types, "equal types have one id, and print as a grammar writes them") {
  CHECK(of(TypeKind::option, {whole}).index == maybe.index);
  CHECK(type_name(table, by_name) == "map<string, int?>");
  CHECK(type_name(table, of(TypeKind::list, {pair})) == "list<(bool, int?)>");
}

TEST_CASE_METHOD(Types, "a literal reads back as itself, and has its form in JSON") {
  const std::tuple<TypeId, std::string, std::string> cases[] = {
      {whole, "-123456789012345678901234567890", "-123456789012345678901234567890"},
      {rat, "53/4", R"("53/4")"},
      {rat, "7", R"("7")"},
      {real, "-0.0", "-0.0"},
      {real, "0.30000000000000004", "0.30000000000000004"},
      {real, "1e+21", "1e+21"},
      {real, "-1e999", "-1e999"},
      {string, R"("é\n\"\\\u{0}")", R"("é\n\"\\\u0000")"},
      {pair, "(true, none)", "[true, null]"},
      {of(TypeKind::set, {string}), R"({"a", "b"})", R"(["a", "b"])"},
      {of(TypeKind::set, {string}), "{}", "[]"},
      {by_name, R"({"a": some(1), "b": none})", R"({"a": 1, "b": null})"},
      {by_name, "{:}", "{}"},
      {by_number, "{1: 1/2, 2: 3}", R"([[1, "1/2"], [2, "3"]])"},
      {by_number, "{:}", "[]"},
      {tree, "Add(Lit(1), Nil)", R"({"Add": {"left": {"Lit": {"value": 1}}, "right": "Nil"}})"},
      {tree, "Many([`NP-SBJ`])", R"({"Many": {"all": ["NP-SBJ"]}})"},
  };
  for (const auto& [type, spelling, expected] : cases) {
    REQUIRE(reread(type, spelling) == spelling);
    CHECK(json(type, *read_literal(table, type, spelling).value) == expected);
  }
  CHECK(json(string, text("a\xff")) == "\"a\uFFFD\"");
  CHECK(same(string_of_value(table, string, text("a")), text("a")));
  CHECK(same(string_of_value(table, maybe, Value::some(integer(1))), text("some(1)")));
}

TEST_CASE_METHOD(Types, "a literal may be typed loosely, and a mistake is named with its column") {
  const std::tuple<TypeId, std::string, std::string> cases[] = {
      {rat, "0.5", "1/2"},
      {rat, " rat( 2, -6 ) ", "-1/3"},
      {rat, R"(rat("3.25"))", "13/4"},
      {real, "3", "3.0"},
      {by_name, R"({"b": 2, "a": 1,})", R"({"a": some(1), "b": some(2)})"},
      {by_name, "{}", "{:}"},
      {tree, "Add(right: Nil, left: Lit(value: 1))", "Add(Lit(1), Nil)"},
      {whole, "", "expected a number at column 1"},
      {whole, "1.5", R"("1.5" is not an int at column 1)"},
      {whole, "1 2", "expected the end of the value at column 3"},
      {rat, "1/0", "division by zero at column 3"},
      {string, "\"abc", "this string has no closing quote at column 1"},
      {pair, "(true)", "expected a value of type int? at column 6"},
      {pair, "(true, 1, 2)", "expected `)` at column 11"},
      {by_number, "{1: 2 3}", "expected `,` or `}` at column 7"},
      {tree, "Sub", "expected a constructor of `Tree` (`Nil`, `Lit`, `Add`, `NP-SBJ`, `Many`) at column 1"},
      {tree, "Add(Nil)", "`Add` needs its field `right` at column 8"},
      {tree, "Add(Nil, left: Nil)", "`left` is given twice at column 10"},
  };
  for (const auto& [type, typed, expected] : cases) CHECK(reread(type, typed) == expected);
}

TEST_CASE_METHOD(Types, "a value nested a million deep is hashed, compared, printed, read and freed") {
  const auto nest = [](int innermost) {
    Value value = Value::record(1, {integer(innermost)});
    for (int depth = 0; depth < 500'000; ++depth) value = Value::record(4, {list_of({value})});
    return value;
  };
  const std::int64_t bytes_before = live_value_bytes();
  {
    const Value deep = nest(1);
    CHECK(ordered_like(deep, nest(2), 1, 2));
    CHECK(same(*read_literal(table, tree, literal(tree, deep)).value, deep));
    CHECK(json(tree, deep).ends_with("]}}]}}"));
  }
  CHECK(live_value_bytes() == bytes_before);
}

TEST_CASE("typed numbers convert to the built-in types that hold them, and to no others") {
  CHECK(Int(UINT64_MAX).to<std::uint64_t>() == UINT64_MAX);
  CHECK(Int(INT64_MIN).to<std::int64_t>() == INT64_MIN);
  CHECK(static_cast<int>(Rat(-6, 2)) == -3);
  CHECK(static_cast<double>(Rat(1, 4)) == 0.25);
  CHECK_THROWS_AS(Int(UINT64_MAX).to<std::int64_t>(), std::range_error);
  CHECK_THROWS_AS(Int(-1).to<unsigned>(), std::range_error);
  CHECK_THROWS_AS(Int(128).to<std::int8_t>(), std::range_error);
  CHECK_THROWS_AS(Rat(1, 2).to<int>(), std::range_error);
  CHECK_THROWS_AS(Rat(1, 0), std::domain_error);
  CHECK((Int(7) == 7 && 6 < Int(7) && Rat(1, 2) < 1 && Rat(4, 2) == Int(2)));
}

TEST_CASE("typed collections are built from C++ values, and are ranges") {
  static_assert(sizeof(Map<String, List<Int>>) == sizeof(Value));
  static_assert(std::ranges::forward_range<List<Int>> && std::ranges::forward_range<Map<Int, bool>>);
  static_assert(!std::constructible_from<String, Int>);

  const List<String> words = std::vector<std::string>{"b", "a"};
  CHECK(std::vector<std::string>(words.begin(), words.end()) == std::vector<std::string>{"b", "a"});
  CHECK((words[1] == "a" && words.contains("b") && words.back().size() == 1));
  CHECK_THROWS_AS(words.at(2), std::out_of_range);

  const Map<String, Option<Int>> ages =
      std::map<std::string, std::optional<int>>{{"x", 1}, {"y", std::nullopt}};
  CHECK((ages.at("x")->to<int>() == 1 && !ages["y"] && !ages.get("z") && ages["x"] == 1));
  CHECK_THROWS_AS(ages["y"].value(), std::bad_optional_access);

  const auto [flag, number] = from_value<Tuple<bool, double>>(to_value(Tuple<bool, double>(true, 0.5)));
  CHECK((flag && number == 0.5));

  CHECK(streamed(ages) == R"({"x": some(1), "y": none})");
  CHECK(streamed(Set<Rat>{2, Rat(1, 3)}) == "{1/3, 2}");
  CHECK(streamed(List<List<Int>>{{1, 2}, {}}) == "[[1, 2], []]");
  CHECK(streamed(Map<Int, Tuple<bool, double>>{{1, {true, 2}}}) == "{1: (true, 2.0)}");
  CHECK(streamed(String("a b")) == "a b");
}
