// The memory of values: what is changed in place, what crosses threads, and what has no room in a header.
#include <algorithm>
#include <map>
#include <numeric>
#include <span>
#include <string>
#include <thread>
#include <vector>

#include "agw/detail/value/input.hpp"
#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/maps.hpp"
#include "agw/detail/value/strings.hpp"
#include "tests/runtime/value/checks.hpp"
#include "tests/support/catch.hpp"

using namespace agw;
using namespace agw::value_tests;

namespace {

Value boxed_number(std::size_t number) {
  return Value::some(integer(number));
}

Value chain_of(std::size_t length) {
  Value chain;
  for (std::size_t link = 0; link < length; ++link)
    chain = Value::record_of(0, boxed_number(link), chain, text("a longer text"));
  return chain;
}

}  // namespace

TEST_CASE("a list that grows in place leaves its copies alone, and its hash follows it") {
  const std::int64_t bytes_before = live_value_bytes();
  {
    Dice dice;
    std::vector<Value> model;
    std::vector<std::pair<Value, std::size_t>> copies;
    Value list = Value::empty_list();
    while (model.size() < 5000) {
      std::vector<Value> more(dice.below(4) == 0 ? dice.below(40) : 1);
      for (Value& element : more) element = boxed_number(dice.below(100));
      list = more.size() == 1 ? list_append(std::move(list), more[0])
                              : list_concat(std::move(list), list_of(more));
      model.insert(model.end(), more.begin(), more.end());
      if (dice.below(20) == 0) REQUIRE(same(list, list_of(model)));
      if (dice.below(50) == 0) copies.emplace_back(list, model.size());
    }
    for (const auto& [copy, length] : copies) CHECK(same(copy, list_of(std::span(model).first(length))));
    CHECK(std::ranges::equal(ListElements(list), model));
  }
  CHECK(live_value_bytes() == bytes_before);
}

TEST_CASE("a map that grows in place leaves its copies alone, and stays balanced") {
  Dice dice;
  std::map<std::size_t, std::size_t> model;
  const auto expected = [&] {
    std::vector<Value> parts;
    for (const auto& [key, value] : model) parts.insert(parts.end(), {integer(key), boxed_number(value)});
    return map_of(parts);
  };
  std::vector<std::pair<Value, Value>> copies;
  Value map = Value::empty_map();
  for (std::size_t round = 0; round < 4000; ++round) {
    // Ascending keys would make a tree that is not balanced as high as it is large.
    const std::size_t key = round % 2 == 0 ? round : dice.below(round);
    const Value single = map_of({integer(key), boxed_number(round)});
    const std::size_t way = dice.below(3);
    if (way == 0) map = map_insert(std::move(map), integer(key), boxed_number(round));
    if (way == 1) map = map_union(std::move(map), single);
    if (way == 2) map = map_union(single, std::move(map));
    if (way != 2 || !model.contains(key)) model[key] = round;
    if (dice.below(50) == 0) REQUIRE(same(map, expected()));
    if (dice.below(200) == 0) copies.emplace_back(map, expected());
  }
  for (const auto& [copy, its_model] : copies) CHECK(same(copy, its_model));

  const std::int64_t before = live_value_bytes();
  const Value longer = map_insert(map, integer(5000), integer(0));
  CHECK(live_value_bytes() - before < 1000);
}

TEST_CASE("short strings agree with std::string at every length and place") {
  for (const std::string_view last :
       {std::string_view("~"), std::string_view("é"), std::string_view("\0", 1)}) {
    for (std::size_t length = 0; length < 70; ++length) {
      std::string bytes(length, ' ');
      std::iota(bytes.begin(), bytes.end(), '0');
      bytes += last;
      const Input input(bytes);
      const Value whole = input.text(0, bytes.size());
      REQUIRE(same(string_length(whole), integer(length + 1)));
      REQUIRE(same(string_find(whole, text(last)), Value::some(integer(length))));
      REQUIRE(!string_contains(text(bytes.substr(0, length)), text(last)));
      for (std::size_t cut = 0; cut <= length; ++cut) {
        const Value front = string_slice(whole, integer(-1), integer(cut));
        const Value back = string_slice(whole, integer(cut), integer(99));
        REQUIRE(to_std_string(front) == bytes.substr(0, cut));
        REQUIRE(same(back, input.text(cut, bytes.size())));
        REQUIRE(same(string_concat(front, back), whole));
        REQUIRE(ordered_like(front, whole, bytes.substr(0, cut), bytes));
        REQUIRE(ordered_like(back, whole, bytes.substr(cut), bytes));
      }
    }
  }
}

TEST_CASE("a record may have any tag and many members") {
  for (const std::uint32_t tag : {0U, 254U, 255U, 256U, 100'000U}) {
    for (const std::size_t count : {1, 16, 17, 18, 65'535}) {
      const std::vector<Value> members(count, text("a longer text"));
      const Value record = Value::record(tag, members);
      CHECK(record.tag() == tag);
      CHECK(record.member_count() == count);
      CHECK(same(record, Value::record(tag, members)));
      CHECK(record < Value::record(tag + 1, members));
    }
  }
}

TEST_CASE("values outlive their thread, and another may free them", "[threads]") {
  constexpr std::size_t length = 10'000;
  const std::uint64_t expected = hash(chain_of(length));
  std::vector<Value> chains(3);
  for (int round = 0; round < 6; ++round) {
    std::vector<Value> earlier = std::exchange(chains, std::vector<Value>(3));
    {
      std::vector<std::jthread> threads;
      for (std::size_t index = 0; index < chains.size(); ++index) {
        threads.emplace_back([&, index] {
          // It is destroyed after the thread has given back its free blocks.
          thread_local Value late;
          late = chain_of(100);
          chains[index] = chain_of(length);
          earlier[index] = Value();
        });
      }
    }
    for (const Value& chain : chains) CHECK(hash(chain) == expected);
  }
}
