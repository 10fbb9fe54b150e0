// Under `option yacc`, a transformed grammar has exactly the sentences that the settled table accepts.
#include "tests/support/catch.hpp"
#include "tests/support/compile_text.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/engines.hpp"
#include "workbench/transform/transform.hpp"

namespace agw::test {
namespace {

std::string random_rules(Dice& dice) {
  std::string text = R"(S -> "a" | "b" A; A -> "b";)";
  for (int rules = dice.between(3, 5); rules > 0; --rules) {
    text += dice.pick({"S ->", "A ->"});
    for (int length = dice.between(0, 3); length > 0; --length)
      text += dice.pick({" S", " A", " \"a\"", " \"b\""});
    text += ";\n";
  }
  return text;
}

TEST_CASE("A transformation accepts no sentence that `option yacc` has lost, and loses no other") {
  int lost = 0;
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const std::string rules = random_rules(dice);
    const std::string grammar =
        std::string("option yacc; right \"b\";") + dice.pick({"left \"a\";", "nonassoc \"a\";"}) + rules;
    GrammarParser unsettled(rules);
    GrammarParser settled(grammar);
    GrammarParser plain(
        workbench::transform_grammar(compile_text(grammar), {workbench::Form::no_cycles}).value().grammar);
    // The bits of the number, after its first, spell each text of up to five tokens.
    for (unsigned number = 1; number < 64; ++number) {
      std::string text;
      for (unsigned rest = number; rest > 1; rest /= 2) text += rest % 2 == 0 ? "a " : "b ";
      INFO(grammar << text);
      const bool accepted = settled.parse(text).accepted();
      CHECK(plain.parse(text).accepted() == accepted);
      lost += !accepted && unsettled.parse(text).accepted();
    }
  }
  CHECK(lost > 50);
}

}  // namespace
}  // namespace agw::test
