#include "compiler/front/typing/inference.hpp"

#include "compiler/front/typing/trial.hpp"
#include "compiler/front/typing/widen.hpp"

namespace agw::compiler::typing {
namespace {

class CallSolver {
 public:
  CallSolver(Environment& environment, const Signature& signature, TypeId expected)
      : environment_(environment),
        types_(environment.types),
        signature_(signature),
        expected_(expected),
        arguments_(signature.parameters.size()) {}

  const Expr& argument(std::size_t position) const { return arguments_[position]; }

  void give(std::size_t position, Expr argument) {
    types_.constrain(signature_.parameters[position], argument->type, bounds_);
    arguments_[position] = std::move(argument);
  }

  /// The lower bounds. Where they say nothing, the parameters of the function values decide, and then the
  /// expected type.
  Substitution variables() const {
    Substitution variables = bounds_;
    bool has_functions = false;
    for (std::size_t position = 0; position < arguments_.size(); ++position) {
      const TypeId parameter = signature_.parameters[position];
      if (!types_.holds_functions(parameter)) continue;
      has_functions = true;
      if (arguments_[position]) types_.suggest(parameter, arguments_[position]->type, variables);
    }
    const TypeId result = signature_.result;
    if (expected_ &&
        (has_functions || types_.holds_functions(result) || types_.kind(result) == TypeKind::data))
      types_.suggest(result, expected_, variables);
    return variables;
  }

  InferredCall finish() {
    const Substitution found = variables();
    for (std::size_t position = 0; position < arguments_.size(); ++position) {
      Expr& argument = arguments_[position];
      if (!argument) continue;
      const TypeId declared = signature_.parameters[position];
      TypeId parameter = types_.substitute(declared, found);
      // Where nothing is known of a variable, the message names it.
      const bool follows_error = types_.takes_unknown(argument->type) && environment_.has_errors();
      if (!follows_error && !types_.widens(argument->type, parameter) &&
          types_.mentions(parameter, TypeKind::unknown) && !types_.widens(argument->type, declared)) {
        parameter = declared;
      }
      argument = coerce(environment_, argument, parameter);
    }
    return {std::move(arguments_), types_.substitute(signature_.result, found)};
  }

 private:
  Environment& environment_;
  TypeLattice& types_;
  const Signature& signature_;
  TypeId expected_;
  std::vector<Expr> arguments_;
  Substitution bounds_;
};

/// An argument that holds functions, and its latest trial.
struct Attempt {
  std::size_t position = 0;
  const syntax::Expression* source = nullptr;
  TypeId wanted;
  std::vector<Diagnostic> found;
};

/// Returns whether the argument was typed. One that still suits its parameter is left as it is.
bool try_argument(Elaborator& elaborator, CallSolver& solver, TypeId parameter, Attempt& attempt) {
  TypeLattice& types = elaborator.types;
  const TypeId wanted = types.substitute(parameter, solver.variables());
  if (const Expr& earlier = solver.argument(attempt.position)) {
    if (wanted == attempt.wanted || types.widens(earlier->type, wanted)) return false;
    if (!may_try_again(elaborator.environment, attempt.source->span)) return false;
  }
  attempt.wanted = wanted;
  const Trial trial(elaborator.environment);
  solver.give(attempt.position, elaborator.elaborate(*attempt.source, {wanted}));
  attempt.found = trial.found();
  return true;
}

}  // namespace

InferredCall infer_call(Elaborator& elaborator, const Signature& signature,
                        const std::vector<const syntax::Expression*>& sources, Expected expected) {
  TypeLattice& types = elaborator.types;
  CallSolver solver(elaborator.environment, signature, expected.type);
  Substitution hints;
  if (expected.type) types.constrain(signature.result, expected.type, hints);

  std::vector<Attempt> attempts;
  for (std::size_t position = 0; position < sources.size(); ++position) {
    const TypeId parameter = signature.parameters[position];
    if (!sources[position]) continue;
    if (types.is_open(parameter) && types.holds_functions(parameter)) {
      attempts.push_back({position, sources[position]});
      continue;
    }
    const Expected wanted{types.substitute(parameter, hints), !types.is_open(parameter)};
    solver.give(position, elaborator.elaborate(*sources[position], wanted));
    types.constrain(parameter, solver.argument(position)->type, hints);
  }

  // A bound that still rises after this, as for `fun(a, x) => [a]`, is reported as a mismatch.
  constexpr int most_rounds = 8;
  bool has_changed = true;
  for (int round = 0; round < most_rounds && has_changed; ++round) {
    has_changed = false;
    for (Attempt& attempt : attempts)
      has_changed |= try_argument(elaborator, solver, signature.parameters[attempt.position], attempt);
  }
  for (Attempt& attempt : attempts) accept_trial(elaborator.environment, std::move(attempt.found));
  return solver.finish();
}

InferredCall infer_call(Environment& environment, const Signature& signature, std::vector<Expr> arguments) {
  CallSolver solver(environment, signature, {});
  for (std::size_t position = 0; position < arguments.size(); ++position)
    solver.give(position, std::move(arguments[position]));
  return solver.finish();
}

}  // namespace agw::compiler::typing
