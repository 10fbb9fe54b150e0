// Each verifier accepts what the compiler makes, and names what has been spoilt in it.
#include "compiler/verify/verify.hpp"

#include <algorithm>
#include <functional>

#include "compiler/forms/expression/build.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/compile_text.hpp"

namespace agw::test {
namespace {

using namespace compiler;

struct Spoilt {
  const Compiled sound = compile_text(R"(
    token N = /[0-9]+/;
    const limit: int = 100;
    fun twice(n: int): int = n + n;
    syn value: int on Sum, Term;
    inh depth: int = 0 on Sum, Term;
    Sum -> a:Sum "+" b:Term { value = a.value + b.value; require self.value < limit; } | Term;
    Term -> N { value = twice(int(N.text)); require self.depth < 3; };
  )");
  const Leaf number{scalar_type(TypeKind::integer), "x"};

  /// What `verify` says of a copy of the form once it has been changed.
  template <class Form, class Change, class... Others>
  static std::string fault(Form form, Change change, const Others&... others) {
    verify(form, others...);
    change(form);
    try {
      verify(form, others...);
    } catch (const InvalidForm& invalid) {
      return invalid.what();
    }
    return "none";
  }
};

TEST_CASE_METHOD(Spoilt, "the verifier of grammars finds faults") {
  const auto defining = [&](const Expr& value) {
    return fault(sound.grammar,
                 [&](Grammar& grammar) { grammar.productions.front().definitions.front().value = value; });
  };
  const std::string prefix = "invalid grammar: production 0: ";
  CHECK(defining(build::defined(0, number)) == prefix + "`x` cannot be read here");
  CHECK(defining(build::child(99, AttributeId(0), number)) == prefix + "`x` cannot be read here");
  CHECK(defining(build::kept(0, number)) == prefix + "`x` cannot be read here");
  CHECK(defining(build::local({0, "x", number.type})) == prefix + "a local is not bound");
  CHECK(defining(build::global(GlobalId(99), number)) == prefix + "a global does not exist");
  CHECK(defining(build::apply("int_add", number.type, {})) ==
        prefix + "an expression has the wrong number of operands");
  CHECK(defining(nullptr) == prefix + "an expression is missing");

  const Local local{7000, "x", number.type};
  const Expr one = build::integer(sound.grammar.program.types, 1);
  CHECK(defining(build::let(local, one, build::local(local))) == "none");
  CHECK(defining(build::let(local, build::local(local), one)) == prefix + "a local is not bound");

  CHECK(fault(sound.grammar, [](Grammar& grammar) { grammar.productions.front().results.clear(); }) ==
        prefix + "it does not have one result for each attribute");
  CHECK(fault(sound.grammar, [&](Grammar& grammar) {
          grammar.productions.front().right.conditions.front().test = one;
        }) == prefix + "the test of a condition is not a bool");
}

TEST_CASE_METHOD(Spoilt, "the verifier of cores finds faults") {
  const auto giving = [&](const Expr& value) {
    return fault(sound.expanded, [&](Core& core) { core.rules.front().results.front() = value; });
  };
  const std::string prefix = "invalid core: rule 0: ";
  CHECK(giving(build::child_value(2, 0, number)) == "none");
  for (const Expr& read : {build::child_value(3, 0, number), build::child_value(1, 0, number),
                           build::inherited_value(1, number), build::inherited(AttributeId(0), number)})
    CHECK(giving(read) == prefix + "`x` cannot be read here");

  CHECK(fault(sound.expanded, [](Core& core) {
          core.rules.front().right.front().inherited_equations.clear();
        }) == prefix + "a child does not have one equation for each inherited attribute");
  CHECK(fault(sound.core, [](Core& core) { core.rules.front().right.front().symbol = SymbolId(99); }) ==
        prefix + "a child is no symbol");
  CHECK(fault(sound.core, [](Core& core) { core.starts = {SymbolId()}; }) ==
        "invalid core: the start is no symbol");
}

TEST_CASE_METHOD(Spoilt, "the verifier of actions finds faults") {
  const std::string prefix = "invalid actions: action 0: ";
  CHECK(fault(
            sound.actions,
            [&](Actions& actions) { actions.front().outputs = {build::child_value(0, 0, number)}; },
            sound.core) == prefix + "`x` cannot be read here");
  CHECK(fault(
            sound.actions, [](Actions& actions) { actions.front().statements.clear(); }, sound.core) ==
        prefix + "a local is not bound");
  CHECK(fault(
            sound.actions, [](Actions& actions) { actions.front() = {}; }, sound.core) ==
        prefix + "it does nothing");
}

TEST_CASE_METHOD(Spoilt, "the verifier of tables finds faults") {
  const auto after = [&](const std::function<void(Tables&)>& change) {
    return fault(sound.tables, change, sound.actions);
  };
  CHECK(after([](Tables& tables) { ++tables.rules.front().steps.front().width; }) ==
        "invalid tables: rule 0: an action writes the wrong number of values");
  CHECK(after([](Tables& tables) { std::ranges::reverse(tables.rules.front().steps); }) ==
        "invalid tables: rule 0: an action reads a value that is not there");
  CHECK(after([](Tables& tables) { tables.states[StateId(1)].edges.at(0).target = StateId(0); }) ==
        "invalid tables: state 1: an edge leads to no later state");
  CHECK(after([](Tables& tables) { std::ranges::reverse(tables.stack.states.front().moves); }) ==
        "invalid tables: stack state 0: its moves are not sorted");
  CHECK(after([](Tables& tables) { ++tables.stack.rules.front().shape.consumed; }) ==
        "invalid tables: stack rule 0: its shape is not that of its rule");
  CHECK(after([](Tables& tables) { tables.late.starts.at(0).at(0) = {}; }) ==
        "invalid tables: late tables 0: an action writes the wrong number of values");
  CHECK(after([](Tables& tables) { tables.widest = 0; }) ==
        "invalid tables: an action is wider than `widest`");
}

}  // namespace
}  // namespace agw::test
