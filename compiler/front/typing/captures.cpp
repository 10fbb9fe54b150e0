#include "compiler/front/typing/captures.hpp"

#include <algorithm>
#include <set>

#include "compiler/forms/expression/properties.hpp"
#include "compiler/front/typing/widen.hpp"

namespace agw::compiler::typing {
namespace {

Expr add_lambda(Environment& environment, Lambda lambda, std::vector<Expr> captured) {
  std::vector<TypeId> parameters;
  for (const Local& parameter : lambda.parameters) parameters.push_back(parameter.type);
  const TypeId type = environment.types.function(std::move(parameters), lambda.body->type);
  environment.lambdas.push_back(std::move(lambda));
  return build::lambda(environment.lambdas.size() - 1, type, std::move(captured));
}

/// The leaves of the body that stand for something outside it, each once, in the order in which it reads
/// them.
std::vector<Expr> outer_reads(TypeLattice& types, const Lambda& lambda) {
  std::set<std::uint32_t> bound;
  for (const Local& parameter : lambda.parameters) bound.insert(parameter.number);
  std::vector<Expr> reads;
  compiler::visit(lambda.body, [&](const Expr& node) {
    if (node->kind == ExprKind::let || node->kind == ExprKind::fold) bound.insert(node->local());
    if (node->kind == ExprKind::fold) bound.insert(node->element_local());
    if (node->kind == ExprKind::local ? bound.contains(node->local()) : !is_read(node)) return;
    const auto known = std::ranges::find_if(reads, [&](const Expr& read) { return same_read(read, node); });
    if (known == reads.end()) {
      reads.push_back(node);
    } else if (types.widens(node->type, (*known)->type)) {
      *known = node;  // The earlier leaf was widened where it stands.
    }
  });
  return reads;
}

}  // namespace

Expr make_function_value(Environment& environment, Lambda lambda) {
  std::vector<Expr> captured = outer_reads(environment.types, lambda);
  for (const Expr& read : captured)
    lambda.captures.push_back(fresh_local(environment.program, read->name, read->type));
  lambda.body = rewrite(lambda.body, [&](const Expr& node) -> Expr {
    const auto read = std::ranges::find_if(captured, [&](const Expr& each) { return same_read(each, node); });
    if (read == captured.end()) return nullptr;
    const Local& capture = lambda.captures[static_cast<std::size_t>(read - captured.begin())];
    return build::with_span(build::with_type(build::local(capture), node->type), node->span);
  });
  return add_lambda(environment, std::move(lambda), std::move(captured));
}

/// A function that is written in place is made anew for the wider type. Any other is wrapped in one.
Expr widen_function(Environment& environment, const Expr& value, TypeId type) {
  const TypeLattice& types = environment.types;
  const bool is_written = value->kind == ExprKind::lambda;
  Lambda wide =
      is_written ? environment.lambdas[value->lambda()] : Lambda{.name = "widened", .span = value->span};
  if (!is_written) {
    wide.captures = {fresh_local(environment.program, "function", value->type)};
    std::vector<Expr> operands{build::local(wide.captures.front())};
    for (const TypeId parameter : types.parameters_of(value->type)) {
      wide.parameters.push_back(fresh_local(environment.program, "argument", parameter));
      operands.push_back(build::local(wide.parameters.back()));
    }
    wide.body = build::value_call(types.result_of(value->type), std::move(operands));
  }

  wide.body = widen(environment, wide.body, types.result_of(type));
  for (std::size_t position = 0; position < wide.parameters.size(); ++position) {
    const Local inner = wide.parameters[position];
    if (inner.type == types.argument(type, position)) continue;
    wide.parameters[position] = fresh_local(environment.program, inner.name, types.argument(type, position));
    wide.body =
        build::let(inner, widen(environment, build::local(wide.parameters[position]), inner.type), wide.body);
  }
  return add_lambda(environment, std::move(wide), is_written ? value->operands : std::vector{value});
}

}  // namespace agw::compiler::typing
