#include "compiler/front/typing/match.hpp"

#include <fmt/core.h>

#include "compiler/front/typing/coverage.hpp"
#include "compiler/front/typing/matching.hpp"
#include "compiler/front/typing/widen.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::typing {
namespace {

struct Arm {
  CheckedPattern pattern;
  Expr guard;  ///< May be null.
};

/// `catch_all` is the first earlier arm that is only a variable, which is often a misspelled constructor.
void warn_of_dead_arm(Environment& environment, const Arm& arm, const Arm* catch_all) {
  Diagnostic& warning = environment.diagnostics.warning(
      "dead-arm", arm.pattern.span, "this arm is never taken: earlier arms fit every value that it does");
  warning.help("remove it, or move it before them");
  if (!catch_all) return;
  const Local& variable = *catch_all->pattern.root.variable;
  warning.note(catch_all->pattern.span,
               fmt::format("`{}` is a new variable, and fits every value", variable.name));
  if (environment.globals.find(variable.name, false)) {
    warning.help(fmt::format("to compare with the constant, write `x if x == {}`", variable.name));
  } else {
    warning.help(suggest_or(variable.name, environment.constructor_names(variable.type), warning.remedy));
  }
}

/// Warns of dead and missing arms. Returns whether it is proved that some arm always fits.
bool check_coverage(Environment& environment, const std::vector<Arm>& arms, Span subject) {
  Coverage coverage(environment.program.types);
  const Arm* catch_all = nullptr;
  bool has_guards = false;
  for (const Arm& arm : arms) {
    if (!arm.pattern.is_exact) return false;
    if (coverage.covers(arm.pattern.root)) {
      warn_of_dead_arm(environment, arm, catch_all);
      // One variable that hides many arms is one mistake.
      if (catch_all) return true;
    }
    has_guards |= arm.guard != nullptr;
    if (arm.guard) continue;
    coverage.add(arm.pattern.root);
    if (!catch_all && arm.pattern.root.variable) catch_all = &arm;
  }

  const std::optional<std::string> example = coverage.missing_example();
  if (!example) return coverage.covers({});
  environment.diagnostics
      .warning("missing-arm", subject,
               fmt::format("this `match` has no arm for `{}`{}", *example,
                           has_guards ? ", unless one with a guard takes it" : ""))
      .help("add an arm for it, or a last one such as `_ => fail(\"...\")`");
  return false;
}

Case case_of(Environment& environment, const Arm& arm, const Expr& subject, const Expr& value) {
  Expr test = test_of(environment, arm.pattern.root, subject);
  if (arm.guard) {
    const Expr guard = bind_variables(environment, arm.pattern, subject, arm.guard);
    test = test ? build::both(test, guard) : guard;
  }
  return {test, bind_variables(environment, arm.pattern, subject, value)};
}

}  // namespace

Expr elaborate_match(Elaborator& elaborator, const syntax::MatchExpression& match, Expected expected) {
  Environment& environment = elaborator.environment;
  const Expr subject = elaborator.elaborate(*match.subject);
  std::vector<Arm> arms;
  std::vector<Expr> values;
  for (const syntax::MatchArm& source : match.arms) {
    Arm arm{check_pattern(environment, source.pattern, subject->type, elaborator.in_stdlib)};
    LocalScope scope(elaborator);
    scope.add(arm.pattern.variables);
    if (source.guard) arm.guard = elaborator.check(*source.guard, elaborator.types.boolean);
    arms.push_back(std::move(arm));
    values.push_back(elaborator.elaborate(*source.value, expected));
    if (!expected.type) expected.type = values.front()->type;
  }
  const TypeId type = unite(environment, values, "arms of a `match`");
  const bool is_complete = check_coverage(environment, arms, subject->span);

  return share(environment.program, subject, "subject", [&](const Expr& leaf) {
    std::vector<Case> cases;
    for (const Arm& arm : arms) cases.push_back(case_of(environment, arm, leaf, values[cases.size()]));
    if (!is_complete) {
      const std::string name = type_name(environment.program.types, subject->type);
      cases.push_back({nullptr, build::fail(type, fmt::format("no `match` arm fits this `{}`", name))});
    }
    return first_case(environment, std::move(cases));
  });
}

Expr elaborate_let(Elaborator& elaborator, const syntax::LetExpression& let, Expected expected) {
  Environment& environment = elaborator.environment;
  const Expr value = let.type ? elaborator.check(*let.value, elaborator.resolve(*let.type))
                              : elaborator.elaborate(*let.value);
  const CheckedPattern pattern =
      check_let_pattern(environment, *let.pattern, value->type, elaborator.in_stdlib);
  LocalScope scope(elaborator);
  scope.add(pattern.variables);
  const Expr body = elaborator.elaborate(*let.body, expected);

  if (pattern.root.variable) return build::let(*pattern.root.variable, value, body);
  return share(environment.program, value, "whole", [&](const Expr& leaf) {
    return if_fits(environment, pattern, leaf, bind_variables(environment, pattern, leaf, body));
  });
}

CheckedPattern check_let_pattern(Environment& environment, const syntax::Pattern& pattern, TypeId type,
                                 bool from_stdlib) {
  if (const auto* name = std::get_if<syntax::NamePattern>(&pattern.node)) {
    const Local variable = fresh_local(environment.program, name->name.text, type);
    environment.index_variable(variable, name->name);
    return {.root = {.type = type, .variable = variable}, .span = pattern.span, .variables = {variable}};
  }
  CheckedPattern checked = check_pattern(environment, pattern, type, from_stdlib);
  if (!checked.is_exact) return checked;
  Coverage coverage(environment.program.types);
  coverage.add(checked.root);
  if (const std::optional<std::string> example = coverage.missing_example()) {
    environment.diagnostics
        .warning("refutable-let", pattern.span, fmt::format("this pattern does not fit `{}`", *example))
        .help("use `match`, with an arm for the other values");
  }
  return checked;
}

Expr if_fits(Environment& environment, const CheckedPattern& pattern, const Expr& subject,
             const Expr& value) {
  const Expr fits = test_of(environment, pattern.root, subject);
  if (!fits) return value;
  return build::conditional(fits, value, build::fail(value->type, "the pattern of a `let` does not fit"));
}

}  // namespace agw::compiler::typing
