#include <algorithm>
#include <map>
#include <set>
#include <thread>

#include "agw/detail/value/input.hpp"
#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/maps.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/payload.hpp"
#include "agw/detail/value/sets.hpp"
#include "agw/detail/value/strings.hpp"
#include "tests/runtime/value/checks.hpp"
#include "tests/support/catch.hpp"

using namespace agw;
using namespace agw::value_tests;

namespace {

/// A string as the numbers of its characters, in the order of their code points.
using Sequence = std::vector<std::size_t>;
constexpr std::string_view alphabet[] = {{"\0", 1}, "\n", "a", "é", "語", "😀"};

std::string spell(const Sequence& sequence) {
  std::string bytes;
  for (const std::size_t letter : sequence) bytes += alphabet[letter];
  return bytes;
}

Value list_for(const Sequence& sequence) {
  std::vector<Value> elements;
  for (const std::size_t letter : sequence) elements.push_back(integer(letter));
  return list_of(elements);
}

Sequence random_sequence(Dice& dice, std::size_t length) {
  Sequence sequence(length);
  for (std::size_t& letter : sequence) letter = dice.below(std::size(alphabet));
  return sequence;
}

Sequence part_of(const Sequence& sequence, std::size_t from, std::size_t to) {
  return {sequence.data() + from, sequence.data() + to};
}

struct Sample {
  Sequence model;
  Value list = list_for(model);
  Value string = text(spell(model));
};

Sample derive_sample(Dice& dice, const Sample& left, const Sample& right) {
  if (dice.below(5) == 0) return {random_sequence(dice, dice.below(dice.below(4) == 0 ? 400 : 5))};
  if (dice.below(4) != 0 && left.model.size() + right.model.size() < 1500) {
    Sequence model = left.model;
    model.insert(model.end(), right.model.begin(), right.model.end());
    return {model, list_concat(left.list, right.list), string_concat(left.string, right.string)};
  }
  const std::size_t to = dice.below(left.model.size() + 1);
  const std::size_t from = dice.below(to + 1);
  return {part_of(left.model, from, to), list_slice(left.list, integer(from), integer(to)),
          string_slice(left.string, integer(from), integer(to))};
}

using Table = std::map<std::int64_t, std::int64_t>;

Table table_of(const Value& map) {
  Table table;
  for (const auto& [key, value] : MapEntries(map)) table[key.small_integer()] = value.small_integer();
  return table;
}

/// The bytes of the values that one operation adds to what its operands hold.
std::int64_t growth_of(auto operation) {
  const std::int64_t before = live_value_bytes();
  const Value result = operation();
  return live_value_bytes() - before;
}

}  // namespace

TEST_CASE("lists and strings agree with a vector, however they were put together") {
  const std::int64_t bytes_before = live_value_bytes();
  Dice dice;
  std::vector<Sample> pool(12);
  for (int round = 0; round < 4000; ++round) {
    const Sample& other = dice.pick(pool);
    Sample sample = derive_sample(dice, dice.pick(pool), other);
    const Sample flat{sample.model};
    REQUIRE(same(sample.list, flat.list));
    REQUIRE(same(sample.string, flat.string));
    REQUIRE(to_std_string(sample.string) == spell(sample.model));
    REQUIRE(same(string_length(sample.string), integer(sample.model.size())));
    REQUIRE(std::ranges::equal(ListElements(sample.list), sample.model, {}, &Value::small_integer));
    REQUIRE(ordered_like(sample.list, other.list, sample.model, other.model));
    REQUIRE(ordered_like(sample.string, other.string, sample.model, other.model));
    REQUIRE(string_starts_with(sample.string, other.string) ==
            spell(sample.model).starts_with(spell(other.model)));
    REQUIRE(list_ends_with(sample.list, other.list) == spell(sample.model).ends_with(spell(other.model)));
    if (!sample.model.empty()) {
      const std::size_t index = dice.below(sample.model.size());
      REQUIRE(same(list_at(sample.list, integer(index)), integer(sample.model[index])));
      REQUIRE(same(string_at(sample.string, integer(index)), text(alphabet[sample.model[index]])));
    }
    dice.pick(pool) = std::move(sample);
  }
  pool.clear();
  CHECK(live_value_bytes() == bytes_before);
}

TEST_CASE("maps agree with std::map, and their hash does not depend on their history") {
  Dice dice;
  std::vector<Value> pool(8, Value::empty_map());
  for (int round = 0; round < 3000; ++round) {
    Value map = dice.pick(pool);
    const Value other = dice.pick(pool);
    Table model = table_of(map);
    const auto key = static_cast<std::int64_t>(dice.below(300));
    REQUIRE(map_contains(map, integer(key)) == model.contains(key));
    if (dice.below(4) == 0) {
      map = map_union(map, other);
      for (const auto& [its_key, value] : table_of(other)) model[its_key] = value;
    } else if (dice.below(2) == 0) {
      map = map_remove(map, integer(key));
      model.erase(key);
    } else {
      map = map_insert(map, integer(key), integer(round));
      model[key] = round;
    }
    REQUIRE((table_of(map) == model));
    REQUIRE(same(map, map_of_list(list_reverse(map_entries(map)))));
    REQUIRE(ordered_like(map, other, model, table_of(other)));
    dice.pick(pool) = dice.below(50) == 0 ? Value::empty_map() : map;
  }
  CHECK(same(map_of({integer(1), text("a"), integer(1), text("b")}), map_of({integer(1), text("b")})));
}

TEST_CASE("set operations agree with the standard algorithms") {
  Dice dice;
  const auto random_set = [&] {
    Sequence members(dice.below(dice.below(2) == 0 ? 5 : 200));
    for (std::size_t& member : members) member = dice.below(150);
    return std::pair(set_of_list(list_for(members)), std::set(members.begin(), members.end()));
  };
  for (int round = 0; round < 500; ++round) {
    const auto [left, left_model] = random_set();
    const auto [right, right_model] = random_set();
    Sequence either, both, only_left;
    std::ranges::set_union(left_model, right_model, std::back_inserter(either));
    std::ranges::set_intersection(left_model, right_model, std::back_inserter(both));
    std::ranges::set_difference(left_model, right_model, std::back_inserter(only_left));
    REQUIRE(same(list_of_set(set_union(left, right)), list_for(either)));
    REQUIRE(same(list_of_set(set_intersection(left, right)), list_for(both)));
    REQUIRE(same(set_difference(left, right), set_of_list(list_for(only_left))));
    REQUIRE(ordered_like(left, right, left_model, right_model));
  }
}

TEST_CASE("a million items can be added at either end, hashed at each step, and taken off again") {
  constexpr int half = 500'000;
  Value list = Value::empty_list();
  Value string = text("");
  for (int step = 0; step < half; ++step) {
    list = list_prepend(integer(-step - 1), list_append(list, integer(step)));
    string = string_concat(text("é"), string_concat(string, text("a")));
    hash(list);
    hash(string);
  }
  CHECK(same(list, list_range(integer(-half), integer(half))));
  CHECK(same(string_find(string, text("a")), Value::some(integer(half))));
  CHECK(growth_of([&] { return list_concat(list, list); }) < 5000);

  std::int64_t sum = 0;
  for (; !list.is_empty_collection(); list = list_slice(list, integer(1), list_length(list))) {
    sum += list_at(list, integer(0)).small_integer();
  }
  CHECK(sum == -half);
}

TEST_CASE("a small set joins a large one, from either side, without copying it") {
  Value large = Value::empty_set();
  for (int step = 0; step < 100'000; ++step) large = set_insert(large, integer(2 * step));
  const Value small = set_of({integer(7), integer(150'001)});
  CHECK(growth_of([&] { return set_union(large, small); }) < 4000);
  CHECK(growth_of([&] { return set_union(small, large); }) < 4000);
  CHECK(growth_of([&] { return set_difference(large, small); }) == 0);
}

TEST_CASE("values that hold one part twice on each of many levels are compared without unfolding") {
  const auto tower = [] {
    Value value = text("a long enough leaf");
    for (int level = 0; level < 200; ++level) value = Value::record(0, {value, value});
    return value;
  };
  CHECK(same(tower(), tower()));
}

TEST_CASE("pieces of the input equal their copies, and outlive it") {
  Dice dice;
  const Sequence model = random_sequence(dice, 3000);
  Value kept;
  {
    const Input input(spell(model));
    for (int round = 0; round < 300; ++round) {
      const std::size_t to = dice.below(model.size() + 1);
      const std::size_t from = dice.below(to + 1);
      const Value piece =
          input.text(spell(part_of(model, 0, from)).size(), spell(part_of(model, 0, to)).size());
      REQUIRE(same(piece, text(spell(part_of(model, from, to)))));
      REQUIRE(same(string_length(piece), integer(to - from)));
    }
    CHECK(growth_of([&] { return input.text(0, input.size()); }) < 100);
    kept = input.text(0, input.size());
  }
  CHECK(to_std_string(kept) == spell(model));
}

TEST_CASE("lines and columns count from 1, in characters, on short lines and long ones") {
  Dice dice;
  Sequence model = random_sequence(dice, 3000);
  std::replace(model.begin() + 500, model.end() - 500, 1, 3);
  model.push_back(1);
  const std::string bytes = spell(model);
  const Input input = Input::borrow(bytes);
  std::size_t offset = 0, line = 1, column = 1;
  for (const std::size_t letter : model) {
    REQUIRE(input.line(offset) == line);
    REQUIRE(input.column(offset) == column);
    offset += alphabet[letter].size();
    line += alphabet[letter] == "\n" ? 1 : 0;
    column = alphabet[letter] == "\n" ? 1 : column + 1;
  }
  CHECK(input.line(offset) == line);
  CHECK(Input().column(0) == 1);
}

TEST_CASE("the functions of strings and lists work on characters and elements") {
  CHECK(same(string_lower(text("ÉΣ A")), text("éσ a")));
  CHECK(same(string_upper(text("maß")), text("MAß")));
  CHECK(same(string_upper(text("é\xff")), text("É\xff")));
  CHECK(same(string_characters(text("a語")), list_of({text("a"), text("語")})));
  CHECK(same(string_code_point(text("😀")), integer(0x1f600)));
  CHECK(same(string_of_code_point(integer(0xe9)), text("é")));
  CHECK(same(string_slice(text("abc"), integer(-1), integer(9)), text("abc")));
  CHECK(same(string_slice(text("abc"), integer(2), integer(1)), text("")));
  CHECK(string_contains(text("abc"), text("")));
  CHECK_FALSE(string_contains(text("abc"), text("ac")));

  const Value list = list_for({3, 1, 2});
  CHECK(same(list_sort(list), list_for({1, 2, 3})));
  CHECK(same(list_of({list_min(list), list_max(list), int_sum(list)}), list_for({1, 3, 6})));
  CHECK(list_all(Value::empty_list()));
  CHECK_FALSE(list_any(list_of({Value::boolean(false)})));
}

TEST_CASE("a missing element is a failure, and endless growth reaches a limit") {
  CHECK(end_of([] { list_at(list_for({1}), integer(-1)); }) ==
        "index -1 is out of range for a list of length 1");
  CHECK(end_of([] { string_at(text("é"), integer(1)); }) ==
        "index 1 is out of range for a string of length 1");
  CHECK(end_of([] { map_at(Value::empty_map(), text("x")); }) == "the map has no key \"x\"");
  CHECK(end_of([] { list_min(Value::empty_list()); }) == "an empty list has no minimum");
  CHECK(end_of([] { string_of_code_point(integer(0xd800)); }) ==
        "55296 is not the code point of a character");
  CHECK(end_of([] {
          for (Value string = text("a");;) string = string_concat(string, string);
        }) == "limit --max-length");

  const ValueMemoryScope scope(1);
  CHECK(end_of([] { list_range(integer(0), integer(1'000'000'000)); }) == "limit --max-memory");
  CHECK(end_of([] {
          for (Value chain;;) chain = Value::some(chain);
        }) == "limit --max-memory");
}

TEST_CASE("threads share a value, and fill its caches at the same time", "[threads]") {
  Dice dice;
  const std::string bytes = spell(random_sequence(dice, 5000));
  const auto make = [&] { return list_append(string_characters(text(bytes)), text(bytes)); };
  const Value shared = make();
  std::vector<Value> results(4);
  {
    std::vector<std::jthread> threads;
    for (Value& result : results) {
      threads.emplace_back([&] {
        for (const Value& element : ListElements(shared)) hash(result = list_append(shared, element));
      });
    }
  }
  for (const Value& result : results) CHECK(same(result, list_append(make(), text(bytes))));
}

TEST_CASE("a value of the user's own type supplies its order and its hash") {
  struct LastDigit : Opaque {
    explicit LastDigit(int number) : digit(number % 10) {}
    int compare(const Opaque& other) const override {
      return digit - static_cast<const LastDigit&>(other).digit;
    }
    std::uint64_t hash() const override { return static_cast<std::uint64_t>(digit); }
    std::string describe() const override { return std::to_string(digit); }
    int digit;
  };
  const auto of = [](int number) { return opaque_value(std::make_unique<LastDigit>(number)); };
  CHECK(same(list_of_set(set_of({of(12), of(21), of(2)})), list_of({of(1), of(2)})));
}
