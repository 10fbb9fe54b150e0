#include <algorithm>
#include <random>
#include <set>

#include "agw/detail/value/sets.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/internals.hpp"

namespace agw {
namespace {

/// Tags below 100 stand for constructors with no fields, and the others for constructors with one.
using TagSet = std::set<std::uint32_t>;

Value element_with_tag(std::uint32_t tag) {
  return tag < 100 ? Value::record(tag) : Value::record_of(tag, Value::integer(1));
}

Value set_with_tags(const TagSet& tags) {
  std::vector<Value> elements;
  for (const std::uint32_t tag : tags) elements.push_back(element_with_tag(tag));
  return set_of(elements);
}

void check_tags(const Value& set, const TagSet& tags) {
  std::vector<std::uint32_t> found;
  for (const Value& element : SetElements(set)) found.push_back(element.tag());
  CHECK(found == std::vector(tags.begin(), tags.end()));
  CHECK(equal(set, set_with_tags(tags)));
  CHECK(hash(set) == hash(set_with_tags(tags)));
}

TEST_CASE("a set of plain constructors takes no memory, and mixes with any other set") {
  CHECK_FALSE(set_with_tags({0, 7, 60}).is_object());

  std::mt19937 random(11);
  const std::vector<std::uint32_t> pool{0, 1, 2, 5, 59, 60, 61, 100};
  const auto some_tags = [&] {
    TagSet tags;
    for (std::size_t count = random() % 5; count > 0; --count) tags.insert(pool[random() % pool.size()]);
    return tags;
  };
  for (int round = 0; round < 1000; ++round) {
    const TagSet a = some_tags();
    const TagSet b = some_tags();
    TagSet either;
    TagSet both;
    TagSet only;
    std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::inserter(either, either.end()));
    std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), std::inserter(both, both.end()));
    std::set_difference(a.begin(), a.end(), b.begin(), b.end(), std::inserter(only, only.end()));
    const Value left = set_with_tags(a);
    const Value right = set_with_tags(b);
    check_tags(set_union(left, right), either);
    check_tags(set_intersection(left, right), both);
    check_tags(set_difference(left, right), only);
    CHECK((compare(left, right) < 0) == (a < b));

    const std::uint32_t tag = pool[random() % pool.size()];
    CHECK(set_contains(left, element_with_tag(tag)) == a.contains(tag));
    TagSet changed = a;
    changed.insert(tag);
    check_tags(set_insert(left, element_with_tag(tag)), changed);
    changed.erase(tag);
    check_tags(set_remove(left, element_with_tag(tag)), changed);
  }
}

}  // namespace
}  // namespace agw
