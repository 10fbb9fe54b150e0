#include "compiler/front/typing/elaborator.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/typing/calls.hpp"
#include "compiler/front/typing/collections.hpp"
#include "compiler/front/typing/declare_types.hpp"
#include "compiler/front/typing/declare_values.hpp"
#include "compiler/front/typing/lambdas.hpp"
#include "compiler/front/typing/literal.hpp"
#include "compiler/front/typing/match.hpp"
#include "compiler/front/typing/operators.hpp"
#include "compiler/front/typing/records.hpp"
#include "compiler/front/typing/trial.hpp"
#include "compiler/front/typing/widen.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::typing {
namespace {

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

bool needs_arguments(const Constructor* constructor) {
  return std::ranges::any_of(constructor->defaults, [](const FieldDefault& field) { return !field.source; });
}

}  // namespace

Elaborator::Elaborator(Environment& declared, Scope& scope, bool is_stdlib, TypeVariables type_variables)
    : environment(declared),
      types(declared.types),
      in_stdlib(is_stdlib),
      scope_(scope),
      type_variables_(std::move(type_variables)) {}

Expr Elaborator::elaborate(const syntax::Expression& expression, Expected expected) {
  ++environment.depth;
  Expr value = dispatch(expression, expected);
  --environment.depth;
  if (environment.bounded(value->type, expression.span) != value->type) value = environment.invalid();
  value = build::with_span(value, expression.span);
  if (environment.index) environment.index->set_expression_type(expression.span, types.table, value->type);
  return expected.required ? coerce(environment, value, expected.type) : value;
}

Expr Elaborator::dispatch(const syntax::Expression& expression, Expected expected) {
  const Span span = expression.span;
  using namespace syntax;
  return std::visit(
      Overloaded{
          [&](const NameExpression& node) { return elaborate_name(node.name, expected); },
          [&](const SelfExpression&) { return elaborate_self(span); },
          [&](const FieldExpression& node) { return elaborate_field(node, span); },
          [&](const IndexExpression& node) { return elaborate_index(*this, node, span); },
          [&](const CallExpression& node) { return elaborate_call(*this, node, span, expected); },
          [&](const UnaryExpression& node) { return elaborate_unary(*this, node, span); },
          [&](const BinaryExpression& node) { return elaborate_binary(*this, node, expected); },
          [&](const IfExpression& node) { return elaborate_if(node, expected); },
          [&](const LetExpression& node) { return elaborate_let(*this, node, expected); },
          [&](const MatchExpression& node) { return elaborate_match(*this, node, expected); },
          [&](const TupleExpression& node) { return elaborate_tuple(*this, node, expected); },
          [&](const ListExpression& node) { return elaborate_list(*this, node, expected); },
          [&](const SetExpression& node) { return elaborate_set(*this, node, expected); },
          [&](const MapExpression& node) { return elaborate_map(*this, node, expected); },
          [&](const Comprehension& node) { return elaborate_comprehension(*this, node, expected); },
          [&](const LambdaExpression& node) { return elaborate_lambda(*this, node, span, expected); },
          [&](const ApplyExpression& node) { return elaborate_application(*this, node, span); },
          [&](const auto& literal) { return literal_value(environment, literal, span); },
      },
      expression.node);
}

TypeId Elaborator::resolve(const syntax::Type& type) {
  return resolve_type(environment, type, in_stdlib, type_variables_);
}

Expected Elaborator::expected_part(Expected whole, TypeKind kind, std::size_t position) const {
  if (!whole.type || whole.type == types.unknown) return whole;
  const TypeId type = kind == TypeKind::option ? whole.type : types.without_options(whole.type);
  if (types.kind(type) != kind || position >= types.table[type].arguments.size()) return {};
  return {types.argument(type, position), whole.required};
}

TypeId Elaborator::expected_function(Expected expected) const {
  const TypeId type = expected.type ? types.without_options(expected.type) : TypeId();
  return type && types.is_function(type) ? type : TypeId();
}

bool Elaborator::holds_function(const std::string& name) const {
  const auto local = std::ranges::find(locals.rbegin(), locals.rend(), name, &Local::name);
  if (local != locals.rend()) return types.is_function(local->type);
  if (scope_.holds_function(name)) return true;

  // A user's constant hides a function of the stdlib or a built-in one, but none of the user's.
  const NamedGlobal* global = environment.globals.find(name, in_stdlib);
  if (!global || global->is_stdlib || environment.functions.by_user.contains(name)) return false;
  return types.is_function(environment.program.globals[global->id].type) ||
         std::holds_alternative<syntax::LambdaExpression>(global->declaration->value->node);
}

bool Elaborator::names_value(const std::string& name) const {
  const std::vector<std::string> outer = scope_.variables();
  return environment.globals.find(name, in_stdlib) ||
         std::find(outer.begin(), outer.end(), name) != outer.end() ||
         std::any_of(locals.begin(), locals.end(), [&](const Local& local) { return local.name == name; });
}

Diagnostic& Elaborator::error(std::string code, Span span, std::string message) {
  return environment.diagnostics.error(std::move(code), span, std::move(message));
}

Expr Elaborator::elaborate_if(const syntax::IfExpression& choice, Expected expected) {
  const Expr test = check(*choice.condition, types.boolean);
  std::vector<Expr> branches{elaborate(*choice.then_value, expected)};
  branches.push_back(elaborate(*choice.else_value, expected.type ? expected : Expected{branches[0]->type}));
  unite(environment, branches, "branches of an `if`");
  return build::conditional(test, branches[0], branches[1]);
}

Expr Elaborator::elaborate_name(const syntax::Name& name, Expected expected, bool before_dot) {
  for (auto local = locals.rbegin(); local != locals.rend(); ++local) {
    if (local->name != name.text) continue;
    if (environment.index) environment.index->refer_to_local(name.span, *local);
    return build::local(*local);
  }
  if (const OutsideTrials outside(environment); Expr outer = scope_.variable(name.text, name.span))
    return outer;
  return elaborate_declared_name(name, expected, before_dot);
}

Expr Elaborator::elaborate_declared_name(const syntax::Name& name, Expected expected, bool before_dot) {
  const std::vector<Constructor*> constructors = environment.find_constructors(name.text, in_stdlib);
  const Gaps& gaps = environment.gaps;
  if (NamedGlobal* global = environment.globals.find(name.text, in_stdlib)) {
    const bool can_be_hidden = global->is_stdlib && !in_stdlib;
    if (can_be_hidden &&
        (gaps.overrides(NameKind::constant, name) || gaps.overrides(NameKind::constructor, name)))
      return environment.invalid();
    // Where a constant and a constructor share a name, one is the stdlib's and the other is the user's.
    if (constructors.empty() || global->is_stdlib == in_stdlib) {
      environment.index_use(name, global->declaration->name.span);
      return read_global(environment, *global, name.span);
    }
  }
  const bool is_function = !before_dot && names_function(*this, name.text);
  if (is_function && expected_function(expected)) return elaborate_function_name(*this, name, expected);
  // With no other type in view, a constructor that cannot stand alone is meant as a function.
  const bool is_open = !expected.type || (expected.type == types.unknown && !expected.required);
  if (!constructors.empty() &&
      !(is_function && is_open && std::ranges::all_of(constructors, needs_arguments)))
    return elaborate_construction(*this, {name}, name.span, expected);

  if (gaps.accounts_for(NameKind::constant, name) || gaps.accounts_for(NameKind::constructor, name))
    return environment.invalid();
  if (constructors.empty() && scope_explains(name.text, name.span)) return environment.invalid();
  if (is_function) return elaborate_function_name(*this, name, expected);
  report_undefined(name, expected, before_dot);
  return environment.invalid();
}

bool Elaborator::scope_explains(const std::string& name, Span span) {
  const OutsideTrials outside(environment);
  return scope_.explain(name, span);
}

void Elaborator::report_undefined(const syntax::Name& name, Expected expected, bool before_dot) {
  std::vector<std::string> candidates = before_dot ? scope_.owners() : std::vector<std::string>();
  std::string otherwise = "declare it with `let` or `const`, or put text between quotes";
  if (!candidates.empty()) otherwise = "here a `.` can follow " + quoted_list(candidates);
  const std::string what = candidates.empty() ? "variable, constant or constructor" : "child or variable";

  std::vector<std::string> fitting;
  if (expected.type) fitting = environment.constructor_names(types.without_options(expected.type));
  if (!fitting.empty()) otherwise = "the constructors that fit here are " + quoted_list(fitting);
  if (expected_function(expected)) fitting = names_in(environment.functions);
  for (const std::vector<std::string>& names :
       {names_in(locals), scope_.variables(), fitting, names_in(environment.globals),
        names_in(environment.constructors), std::vector<std::string>{"true", "false", "none"}}) {
    candidates.insert(candidates.end(), names.begin(), names.end());
  }

  std::string remedy = suggest_or(name.text, candidates, otherwise);
  if (name.text == "null" || name.text == "nil") remedy = "the absent value is `none`";
  error("undefined-name", name.span, fmt::format("there is no {} `{}`", what, name.text)).help(remedy);
}

Expr Elaborator::elaborate_self(Span span) {
  if (!scope_explains("self", span)) {
    error("misplaced-self", span, "`self` has no value here")
        .help("a production or a test can read `self.attribute`, and pass that to a function");
  }
  return environment.invalid();
}

Expr Elaborator::elaborate_field(const syntax::FieldExpression& access, Span span) {
  const syntax::Expression& object = *access.object;
  const auto* owner = std::get_if<syntax::NameExpression>(&object.node);
  if (owner || std::holds_alternative<syntax::SelfExpression>(object.node)) {
    const OutsideTrials outside(environment);
    if (Expr member = scope_.member(owner ? owner->name.text : "self", access.field.text, span)) {
      if (environment.index)
        scope_.index_member(owner ? owner->name : syntax::Name{object.span, "self"}, access.field);
      return member;
    }
  }
  const Expr record = owner ? elaborate_name(owner->name, {}, true) : elaborate(object);
  if (environment.index) {
    environment.index->set_expression_type(object.span, types.table, record->type);
    index_field(environment, record->type, access.field);
  }
  if (types.kind(record->type) == TypeKind::node) return read_node(environment, record, access.field);
  return read_field(environment, record, access.field);
}

}  // namespace agw::compiler::typing
