#include "compiler/front/typing/typer.hpp"

#include "compiler/forms/expression/primitive.hpp"
#include "compiler/front/typing/calls.hpp"
#include "compiler/front/typing/declare_types.hpp"
#include "compiler/front/typing/declare_values.hpp"
#include "compiler/front/typing/defunctionalise.hpp"
#include "compiler/front/typing/global_order.hpp"
#include "compiler/front/typing/match.hpp"
#include "compiler/front/typing/matching.hpp"
#include "compiler/front/typing/operators.hpp"
#include "compiler/front/typing/widen.hpp"

namespace agw::compiler {

Typer::Typer(Program& program, Diagnostics& diagnostics, const Gaps& gaps, NameIndex* index)
    : environment_(std::make_unique<typing::Environment>(program, diagnostics, gaps, index)),
      defunctionaliser_(std::make_unique<typing::Defunctionaliser>(*environment_)) {}

Typer::~Typer() = default;

void Typer::declare(const std::vector<TypedModule>& modules, const std::string& start) {
  environment_->nodes.start = start;
  typing::declare_nodes(*environment_, modules);
  typing::declare_types(*environment_, modules);
  typing::declare_values(*environment_, modules);
  defunctionaliser_->rewrite_declarations();
  typing::order_globals(environment_->program, environment_->diagnostics);
}

TypeId Typer::resolve(const syntax::Type& type) {
  const TypeId resolved = typing::resolve_type(*environment_, type, false);
  environment_->report_runaway_type();
  return resolved;
}

const std::vector<syntax::Name>& Typer::symbols_of_nodes() const {
  return environment_->nodes.mentions;
}

Expr Typer::span_of(const Expr& node) {
  return typing::span_of_node(environment_->program, node);
}

GlobalId Typer::find_global(const std::string& name) const {
  const typing::NamedGlobal* global = environment_->globals.find(name, false);
  return global ? global->id : GlobalId();
}

Expr Typer::check(const syntax::Expression& expression, TypeId expected, Scope& scope) {
  return defunctionaliser_->rewrite_root(
      typing::Elaborator(*environment_, scope).check(expression, expected));
}

Expr Typer::check(const syntax::Expression& expression, TypeId expected) {
  Scope nothing;
  return check(expression, expected, nothing);
}

Expr Typer::infer(const syntax::Expression& expression, Scope& scope) {
  return defunctionaliser_->rewrite_root(typing::Elaborator(*environment_, scope).elaborate(expression));
}

Expr Typer::widen(const Expr& value, TypeId expected) {
  typing::TypeLattice& types = environment_->types;
  if (types.widens(value->type, expected))
    return defunctionaliser_->rewrite_root(typing::widen(*environment_, value, expected));
  return stands_for_error(expected) ? build::with_type(invalid(), expected) : nullptr;
}

Expr Typer::invalid() {
  return environment_->invalid();
}

bool Typer::stands_for_error(TypeId type) const {
  return environment_->types.mentions(type, TypeKind::unknown);
}

std::vector<syntax::Name> Typer::variables_of(const syntax::Pattern& pattern) const {
  if (const auto* name = std::get_if<syntax::NamePattern>(&pattern.node)) return {name->name};
  return typing::pattern_variables(*environment_, pattern, false);
}

std::vector<Binding> Typer::destructure(const syntax::Pattern& pattern, const Expr& subject) {
  const typing::CheckedPattern checked =
      typing::check_let_pattern(*environment_, pattern, subject->type, false);
  const std::map<std::uint32_t, Expr> parts = typing::parts_of(*environment_, checked.root, subject);
  std::vector<Binding> bindings;
  for (const syntax::Name& name : variables_of(pattern)) {
    const auto part = parts.find(checked.variables[bindings.size()].number);
    const Expr value = part == parts.end() ? invalid() : part->second;
    bindings.push_back({name.text, name.span, typing::if_fits(*environment_, checked, subject, value)});
  }
  return bindings;
}

Combiner Typer::combiner(const syntax::Combine& combine, TypeId type) {
  const Local left = fresh_local(environment_->program, "left", type);
  const Local right = fresh_local(environment_->program, "right", type);
  const std::vector<Expr> operands{build::with_span(build::local(left), combine.span),
                                   build::with_span(build::local(right), combine.span)};

  const std::size_t errors_before = environment_->diagnostics.error_count();
  const auto* op = std::get_if<syntax::BinaryOperator>(&combine.with);
  Expr body = op ? typing::apply_operator(*environment_, *op, operands[0], operands[1], combine.span)
                 : typing::apply_function(*environment_, std::get<syntax::Name>(combine.with), operands);
  if (environment_->diagnostics.error_count() != errors_before) body = invalid();
  body = defunctionaliser_->rewrite_root(
      typing::coerce(*environment_, build::with_span(body, combine.span), type));

  const bool associative = body->kind == ExprKind::both || body->kind == ExprKind::either ||
                           (op && *op == syntax::BinaryOperator::fallback) ||
                           (body->primitive && body->primitive->associative);
  return {left.number, right.number, body, associative};
}

FunctionId Typer::add_function(std::string name, const std::vector<Local>& parameters, Expr body, Span span) {
  Function function{.name = std::move(name), .result = body->type, .body = body, .span = span};
  for (const Local& parameter : parameters) {
    function.parameters.push_back({parameter.name, parameter.type, parameter.number});
  }
  return environment_->program.functions.add(std::move(function));
}

}  // namespace agw::compiler
