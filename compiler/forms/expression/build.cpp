#include "compiler/forms/expression/build.hpp"

#include <span>

#include "agw/detail/value/lists.hpp"
#include "compiler/forms/expression/primitive.hpp"

namespace agw::compiler {

Local fresh_local(Program& program, std::string name, TypeId type) {
  return {program.local_count++, std::move(name), type};
}

/// The only code that writes a node's two numbers. Expression's accessors say which of them means what.
struct ExpressionMaker {
  static Expression node(ExprKind kind, Leaf leaf, std::size_t first = 0, std::size_t second = 0) {
    Expression made;
    made.kind = kind;
    made.type = leaf.type;
    made.name = std::move(leaf.name);
    made.span = leaf.span;
    made.first_ = static_cast<std::uint32_t>(first);
    made.second_ = static_cast<std::uint32_t>(second);
    return made;
  }
};

namespace build {
namespace {

Expr make(Expression expression) {
  return std::make_shared<const Expression>(std::move(expression));
}

Expr make(Expression expression, std::vector<Expr> operands) {
  expression.operands = std::move(operands);
  return make(std::move(expression));
}

Expr node(ExprKind kind, TypeId type, std::vector<Expr> operands, std::uint32_t first = 0,
          std::string name = {}) {
  return make(ExpressionMaker::node(kind, {type, std::move(name)}, first), std::move(operands));
}

Expr read(ExprKind kind, Leaf leaf, std::size_t first, std::size_t second = 0) {
  return make(ExpressionMaker::node(kind, std::move(leaf), first, second));
}

TypeId scalar([[maybe_unused]] const TypeTable& types, TypeKind kind) {
  assert(types[scalar_type(kind)].kind == kind);
  return scalar_type(kind);
}

Expr join_halves(std::span<const Expr> operands, const std::function<Expr(Expr, Expr)>& join) {
  if (operands.size() == 1) return operands.front();
  const std::size_t middle = (operands.size() + 1) / 2;
  Expr left = join_halves(operands.first(middle), join);
  return join(std::move(left), join_halves(operands.subspan(middle), join));
}

/// The first elements as one list: a run of constants, or a few others. Removes them from `elements`.
Expr take_run(TypeId type, std::span<const Expr>& elements) {
  constexpr std::size_t longest_chain = 8;
  std::vector<Value> values;
  while (!elements.empty() && elements.front()->kind == ExprKind::constant) {
    values.push_back(elements.front()->value);
    elements = elements.subspan(1);
  }
  Expr run = values.empty() ? nullptr : constant(list_of(values), type);
  for (std::size_t length = 0; length < longest_chain && !elements.empty(); ++length) {
    run = run ? build::apply("list_append", type, {run, elements.front()})
              : build::apply("list_single", type, {elements.front()});
    elements = elements.subspan(1);
  }
  return run;
}

}  // namespace

Expr constant(Value value, TypeId type) {
  Expression made = ExpressionMaker::node(ExprKind::constant, {type});
  made.value = std::move(value);
  return make(std::move(made));
}

Expr boolean(const TypeTable& types, bool value) {
  return constant(Value::boolean(value), scalar(types, TypeKind::boolean));
}

Expr integer(const TypeTable& types, std::int64_t value) {
  return constant(Value::integer(value), scalar(types, TypeKind::integer));
}

Expr string(const TypeTable& types, std::string_view value) {
  return constant(Value::string(value), scalar(types, TypeKind::string));
}

Expr list(TypeId type, const std::vector<Expr>& elements) {
  if (elements.empty()) return constant(Value::empty_list(), type);
  std::vector<Expr> runs;
  for (std::span<const Expr> rest = elements; !rest.empty();) runs.push_back(take_run(type, rest));
  return balanced(runs, [&](Expr left, Expr right) {
    return build::apply("list_concat", type, {left, right});
  });
}

Expr local(const Local& variable) {
  return node(ExprKind::local, variable.type, {}, variable.number, variable.name);
}

Expr global(GlobalId id, Leaf leaf) {
  return read(ExprKind::global, std::move(leaf), id.index);
}

Expr let(const Local& variable, Expr value, Expr body) {
  const TypeId type = body->type;
  return node(ExprKind::let, type, {std::move(value), std::move(body)}, variable.number, variable.name);
}

Expr conditional(Expr test, Expr if_true, Expr if_false) {
  const TypeId type = if_true->type;
  return node(ExprKind::conditional, type, {std::move(test), std::move(if_true), std::move(if_false)});
}

Expr negation(Expr test) {
  const TypeId type = test->type;
  return conditional(std::move(test), constant(Value::boolean(false), type),
                     constant(Value::boolean(true), type));
}

Expr both(Expr left, Expr right) {
  const TypeId type = left->type;
  return node(ExprKind::both, type, {std::move(left), std::move(right)});
}

Expr either(Expr left, Expr right) {
  const TypeId type = left->type;
  return node(ExprKind::either, type, {std::move(left), std::move(right)});
}

Expr apply(std::string_view primitive_name, TypeId type, std::vector<Expr> operands) {
  Expression made = ExpressionMaker::node(ExprKind::primitive, {type});
  made.primitive = &primitive(primitive_name);
  return make(std::move(made), std::move(operands));
}

Expr call(FunctionId function, TypeId type, std::vector<Expr> arguments, std::string name) {
  return node(ExprKind::call, type, std::move(arguments), function.index, std::move(name));
}

Expr extern_call(ExternId function, TypeId type, std::vector<Expr> arguments, std::string name) {
  return node(ExprKind::extern_call, type, std::move(arguments), function.index, std::move(name));
}

Expr fold(Expr elements, const Local& accumulator, Expr initial, const Local& element, Expr step) {
  return make(ExpressionMaker::node(ExprKind::fold, {accumulator.type, accumulator.name}, accumulator.number,
                                    element.number),
              {std::move(elements), std::move(initial), std::move(step)});
}

Expr lambda(std::size_t number, TypeId type, std::vector<Expr> captured) {
  return node(ExprKind::lambda, type, std::move(captured), static_cast<std::uint32_t>(number));
}

Expr value_call(TypeId type, std::vector<Expr> operands) {
  return node(ExprKind::value_call, type, std::move(operands));
}

Expr fail(TypeId type, std::string message) {
  return node(ExprKind::fail, type, {}, 0, std::move(message));
}

Expr construct(TypeId type, std::uint32_t tag, std::vector<Expr> members) {
  return node(ExprKind::construct, type, std::move(members), tag);
}

Expr record(TypeId type, std::uint32_t tag, std::vector<Expr> members) {
  std::vector<Value> values;
  for (const Expr& member : members) {
    if (member->kind != ExprKind::constant) return construct(type, tag, std::move(members));
    values.push_back(member->value);
  }
  return constant(values.empty() ? Value::record(tag) : Value::record(tag, values), type);
}

Expr has_tag(const TypeTable& types, Expr record, std::uint32_t tag) {
  return node(ExprKind::has_tag, scalar(types, TypeKind::boolean), {std::move(record)}, tag);
}

Expr field(Expr record, std::uint32_t position, TypeId type, std::string name) {
  return node(ExprKind::field, type, {std::move(record)}, position, std::move(name));
}

Expr some(TypeTable& types, Expr content) {
  const TypeId type = intern_type(types, TypeKind::option, {content->type});
  return construct(type, some_tag, {std::move(content)});
}

Expr none(TypeTable& types, TypeId content) {
  return construct(intern_type(types, TypeKind::option, {content}), none_tag, {});
}

Expr child(std::uint32_t child_name, AttributeId attribute, Leaf leaf) {
  return read(ExprKind::child, std::move(leaf), child_name, attribute.index);
}

Expr place(std::uint32_t child_name, Place place, Leaf leaf) {
  return read(ExprKind::place, std::move(leaf), child_name, static_cast<std::size_t>(place));
}

Expr gathered(AttributeId attribute, Leaf leaf) {
  return read(ExprKind::gathered, std::move(leaf), 0, attribute.index);
}

Expr inherited(AttributeId attribute, Leaf leaf) {
  return read(ExprKind::inherited, std::move(leaf), 0, attribute.index);
}

Expr defined(std::size_t definition, Leaf leaf) {
  return read(ExprKind::defined, std::move(leaf), definition);
}

Expr child_value(std::size_t position, std::size_t slot, Leaf leaf) {
  return read(ExprKind::child_value, std::move(leaf), position, slot);
}

Expr child_place(std::size_t position, Place place, Leaf leaf) {
  return read(ExprKind::child_place, std::move(leaf), position, static_cast<std::size_t>(place));
}

Expr inherited_value(std::size_t position, Leaf leaf) {
  return read(ExprKind::inherited_value, std::move(leaf), position);
}

Expr kept(std::size_t slot, Leaf leaf) {
  return read(ExprKind::kept, std::move(leaf), 0, slot);
}

Expr incoming(std::size_t slot, Leaf leaf) {
  return read(ExprKind::incoming, std::move(leaf), 0, slot);
}

Expr boundary(Boundary boundary, Leaf leaf) {
  return read(ExprKind::boundary, std::move(leaf), static_cast<std::size_t>(boundary));
}

Expr from_input(Place place, std::vector<Expr> offsets, Leaf leaf, SymbolId terminal) {
  assert(offsets.size() == (place == Place::text || place == Place::source ? 2U : 1U));
  return make(ExpressionMaker::node(ExprKind::from_input, std::move(leaf), terminal.index,
                                    static_cast<std::size_t>(place)),
              std::move(offsets));
}

Expr from_tree(TreeQuery query, std::size_t number, Expr subject, Leaf leaf) {
  return make(
      ExpressionMaker::node(ExprKind::from_tree, std::move(leaf), number, static_cast<std::size_t>(query)),
      {std::move(subject)});
}

Expr balanced(const std::vector<Expr>& operands, const std::function<Expr(Expr, Expr)>& join) {
  return join_halves(operands, join);
}

Expr with_operands(const Expr& expression, std::vector<Expr> operands) {
  return make(*expression, std::move(operands));
}

Expr with_type(const Expr& expression, TypeId type) {
  if (expression->type == type) return expression;
  Expression copy = *expression;
  copy.type = type;
  return make(std::move(copy));
}

Expr with_span(const Expr& expression, Span span) {
  Expression copy = *expression;
  copy.span = span;
  return make(std::move(copy));
}

}  // namespace build

namespace {

/// Most operands stay as they are, so the list is copied only once one has changed.
template <class Map>
Expr map_operands(const Expr& expression, const Map& map) {
  const std::vector<Expr>& old = expression->operands;
  std::vector<Expr> operands;
  for (std::size_t position = 0; position < old.size(); ++position) {
    Expr mapped = map(old[position]);
    if (mapped == old[position]) continue;
    if (operands.empty()) operands = old;
    operands[position] = std::move(mapped);
  }
  return operands.empty() ? expression : build::with_operands(expression, std::move(operands));
}

}  // namespace

Expr rewrite(const Expr& expression, const Replacement& replace) {
  if (Expr replacement = replace(expression)) return replacement;
  return map_operands(expression, [&](const Expr& operand) { return rewrite(operand, replace); });
}

Expr rewrite_bottom_up(const Expr& expression, const Replacement& replace) {
  const Expr rebuilt =
      map_operands(expression, [&](const Expr& operand) { return rewrite_bottom_up(operand, replace); });
  const Expr replacement = replace(rebuilt);
  return replacement ? replacement : rebuilt;
}

void visit(const Expr& expression, const std::function<void(const Expr&)>& see) {
  see(expression);
  for (const Expr& operand : expression->operands) compiler::visit(operand, see);
}

}  // namespace agw::compiler
