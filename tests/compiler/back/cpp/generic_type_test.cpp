// Instances of generic types, and function values, as a C++ program sees them.
#include <sstream>

#include "hosted.hpp"
#include "tests/support/catch.hpp"

namespace {

struct NoVariables : hosted::Externs {
  agw::Option<agw::Int> lookup(const agw::String&) override { return {}; }
};

TEST_CASE("an instance of a generic type is a class, and a function value can be passed back") {
  using Outcome = hosted::Either_int_list_string_option;
  NoVariables externs;
  hosted::Parser parser(externs);
  const auto step = [&](const char* text) { return parser.parse_Step(text).readings().at(0); };
  CHECK(step("abc").outcome() == Outcome::Left::make(3));
  CHECK(step("none").outcome().is<Outcome::Right>());

  const hosted::fun_int_to_int triple = step("abc").next();
  CHECK(triple == step("xyz").next());
  CHECK(triple != step("ab").next());
  std::ostringstream text;
  text << triple;
  CHECK(text.str() == "`fun#1`(3)");

  parser.set_change(triple);
  CHECK(step("ab").outcome() == Outcome::Left::make(6));
}

}  // namespace
