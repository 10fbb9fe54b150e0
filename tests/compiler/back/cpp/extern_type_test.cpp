// Values of the user's own C++ types, in a generated parser.
#include <set>
#include <sstream>
#include <stdexcept>

#include "external.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/internals.hpp"

struct external::Bag {
  std::multiset<std::string> names;

  bool operator==(const Bag& other) const { return names == other.names; }
  bool operator<(const Bag& other) const { return names < other.names; }
  std::size_t hash() const { return names.size(); }
  friend std::ostream& operator<<(std::ostream& out, const Bag& bag) {
    return out << bag.names.size() << " names";
  }
};

struct external::Mark {
  int number;

  friend auto operator<=>(const Mark&, const Mark&) = default;
};

template <>
struct std::hash<external::Mark> {
  std::size_t operator()(const external::Mark& mark) const { return static_cast<std::size_t>(mark.number); }
};

namespace {

using external::Bag;

struct Bags : external::Externs {
  agw::Extern<Bag> single(const agw::String& name) override { return Bag{{name.str()}}; }

  agw::Extern<Bag> merge(const agw::Extern<Bag>& left, const agw::Extern<Bag>& right) override {
    Bag both = *left;
    both.names.insert(right->names.begin(), right->names.end());
    return both;
  }

  external::Parser parser{*this};
};

}  // namespace

TEST_CASE_METHOD(Bags, "readings merge by the equality of an extern type") {
  const external::Result result = parser.parse("c + a + b + a");
  REQUIRE(result.readings().size() == 1);
  CHECK(result.readings()[0].bag()->names == std::multiset<std::string>{"a", "a", "b", "c"});
}

TEST_CASE("the body of an extern function serves unless it is overridden, and an override can call it") {
  struct Doubling : Bags {
    double weight(const agw::Int& length) override { return 2 * Externs::weight(length); }
  };
  CHECK(Bags().parser.parse("ab").readings().at(0).weight() == 2.5);
  CHECK(Doubling().parser.parse("ab").readings().at(0).weight() == 10);
  CHECK_THROWS_AS(Bags().weight(1), std::logic_error);
}

TEST_CASE_METHOD(Bags, "conditions and sets use the order of an extern type") {
  CHECK(parser.parse("a + b = b + a"));
  CHECK_FALSE(parser.parse("a = b"));
  CHECK(parser.parse("a < b"));
  CHECK_FALSE(parser.parse("b < a"));
  parser.set_banned({agw::Extern<Bag>(Bag{{"a", "b"}})});
  CHECK_FALSE(parser.parse("b + a"));
  CHECK(parser.parse("b + c"));
}

TEST_CASE_METHOD(Bags, "an extern type prints with its own operator, or says that it has none") {
  parser.set_mark(agw::Extern<external::Mark>(external::Mark{7}));
  const external::Entry entry = parser.parse("a + b").readings().at(0).entry();
  CHECK((*entry.mark())->number == 7);
  std::ostringstream text;
  text << entry.bag() << "; " << entry;
  CHECK(text.str() == "2 names; Entry(2 names, some(<an extern type with no operator<<>))");
}
