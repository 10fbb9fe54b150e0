#include "compiler/front/typing/collections.hpp"

#include <fmt/core.h>

#include <span>

#include "compiler/front/typing/matching.hpp"
#include "compiler/front/typing/overloads.hpp"
#include "compiler/front/typing/widen.hpp"

namespace agw::compiler::typing {
namespace {

/// An element is widened to the expected type even where that is only a hint, which saves widening the whole
/// collection afterwards.
Expr elaborate_part(Elaborator& elaborator, const syntax::Expression& part, Expected expected) {
  Expr value = elaborator.elaborate(part, expected);
  if (!expected.type || !elaborator.types.widens(value->type, expected.type)) return value;
  return widen(elaborator.environment, value, expected.type);
}

/// Without an expected type, the first part is the hint for the others.
void add_part(Elaborator& elaborator, std::vector<Expr>& parts, const syntax::Expression& part,
              Expected expected) {
  if (!expected.type && !parts.empty()) expected.type = parts.front()->type;
  parts.push_back(elaborate_part(elaborator, part, expected));
}

Expr list_of_elements(Elaborator& elaborator, const std::vector<syntax::Expression>& sources,
                      Expected element) {
  std::vector<Expr> elements;
  for (const syntax::Expression& source : sources) add_part(elaborator, elements, source, element);
  return build::list(elaborator.types.list_of(unite(elaborator.environment, elements, "elements")), elements);
}

/// What is expected of a set's elements or a map's keys. The right side of `in` is hinted to be a list,
/// whichever collection it turns out to be, so a list's element type counts too.
Expected expected_key(const Elaborator& elaborator, Expected whole, TypeKind kind) {
  const Expected key = elaborator.expected_part(whole, kind);
  return key.type || whole.required ? key : elaborator.expected_part(whole, TypeKind::list);
}

/// A `for` has a pattern and a list; an `if` has only a test.
struct Step {
  std::optional<CheckedPattern> pattern;
  Expr operand;
};

Step check_clause(Elaborator& elaborator, const syntax::Clause& clause) {
  Environment& environment = elaborator.environment;
  TypeLattice& types = elaborator.types;
  if (!clause.pattern) return {.operand = elaborator.check(*clause.expression, types.boolean)};

  const Expr source = elaborator.elaborate(*clause.expression);
  Expr elements = elements_of(environment, source);
  if (!elements) {
    elaborator
        .error("not-a-collection", source->span,
               fmt::format("`for` needs a list, a set, a map or a string, but this is {}",
                           types.quoted(source->type)))
        .help(source->type == types.integer                  ? "to count, write `range(0, n)`"
              : types.kind(source->type) == TypeKind::option ? "give a fallback with `??`, or use `match`"
                                                             : "put it in a list: `[...]`");
    elements = elements_of(environment, environment.invalid());
  }
  return {check_pattern(environment, *clause.pattern, types.argument(elements->type), elaborator.in_stdlib),
          elements};
}

/// `so_far` with all that the steps yield, where `add` adds the head of the comprehension to a collection.
Expr accumulate(Environment& environment, std::span<const Step> steps, const Expr& so_far,
                const std::function<Expr(const Expr&)>& add) {
  if (steps.empty()) return add(so_far);
  const Step& step = steps.front();
  if (!step.pattern) {
    return build::conditional(step.operand, accumulate(environment, steps.subspan(1), so_far, add), so_far);
  }

  const Local collected = fresh_local(environment.program, "collected", so_far->type);
  Expr round = accumulate(environment, steps.subspan(1), build::local(collected), add);
  const Pattern& root = step.pattern->root;
  if (root.variable) return build::fold(step.operand, collected, so_far, *root.variable, round);

  const Local element =
      fresh_local(environment.program, "element", environment.types.argument(step.operand->type));
  round = bind_variables(environment, *step.pattern, build::local(element), round);
  if (const Expr fits = test_of(environment, root, build::local(element))) {
    round = build::conditional(fits, round, build::local(collected));
  }
  return build::fold(step.operand, collected, so_far, element, round);
}

}  // namespace

Expr elaborate_tuple(Elaborator& elaborator, const syntax::TupleExpression& tuple, Expected expected) {
  std::vector<Expr> members;
  std::vector<TypeId> member_types;
  for (const syntax::Expression& element : tuple.elements) {
    const Expected part = elaborator.expected_part(expected, TypeKind::tuple, members.size());
    members.push_back(elaborate_part(elaborator, element, part));
    member_types.push_back(members.back()->type);
  }
  const TypeId type = elaborator.types.make(TypeKind::tuple, std::move(member_types));
  const Span start = tuple.elements.front().span;
  if (elaborator.environment.bounded(type, start) != type) return elaborator.environment.invalid();
  return build::record(type, 0, std::move(members));
}

Expr elaborate_list(Elaborator& elaborator, const syntax::ListExpression& list, Expected expected) {
  return list_of_elements(elaborator, list.elements, elaborator.expected_part(expected, TypeKind::list));
}

Expr elaborate_set(Elaborator& elaborator, const syntax::SetExpression& set, Expected expected) {
  TypeLattice& types = elaborator.types;
  const Expr list =
      list_of_elements(elaborator, set.elements, expected_key(elaborator, expected, TypeKind::set));
  return apply_or_fold(types.table, "set_of_list", types.make(TypeKind::set, {types.argument(list->type)}),
                       {list});
}

Expr elaborate_map(Elaborator& elaborator, const syntax::MapExpression& map, Expected expected) {
  TypeLattice& types = elaborator.types;
  std::vector<Expr> keys;
  std::vector<Expr> values;
  for (const syntax::MapEntry& entry : map.entries) {
    add_part(elaborator, keys, *entry.key, expected_key(elaborator, expected, TypeKind::map));
    add_part(elaborator, values, *entry.value, elaborator.expected_part(expected, TypeKind::map, 1));
  }
  const std::vector<TypeId> arguments{unite(elaborator.environment, keys, "keys"),
                                      unite(elaborator.environment, values, "values")};
  const TypeId type = types.make(TypeKind::map, arguments);
  const TypeId pair = types.make(TypeKind::tuple, arguments);

  std::vector<Expr> pairs;
  for (std::size_t position = 0; position < keys.size(); ++position) {
    pairs.push_back(build::record(pair, 0, {keys[position], values[position]}));
  }
  if (pairs.size() == 1 && pairs[0]->kind != ExprKind::constant) {
    return build::apply("map_insert", type, {build::constant(Value::empty_map(), type), keys[0], values[0]});
  }
  return apply_or_fold(types.table, "map_of_list", type, {build::list(types.list_of(pair), pairs)});
}

Expr elaborate_comprehension(Elaborator& elaborator, const syntax::Comprehension& comprehension,
                             Expected expected) {
  using Kind = syntax::Comprehension::Kind;
  constexpr std::size_t most_clauses = 100;
  if (comprehension.clauses.size() > most_clauses) {
    elaborator
        .error("too-deep", comprehension.clauses[most_clauses].span,
               fmt::format("a comprehension may have {} clauses at most", most_clauses))
        .help("no option raises this limit; move some of them into a function");
    return elaborator.environment.invalid();
  }

  LocalScope scope(elaborator);
  std::vector<Step> steps;
  for (const syntax::Clause& clause : comprehension.clauses) {
    steps.push_back(check_clause(elaborator, clause));
    if (steps.back().pattern) scope.add(steps.back().pattern->variables);
  }

  const auto [kind, insertion] = comprehension.kind == Kind::list  ? std::pair(TypeKind::list, "list_append")
                                 : comprehension.kind == Kind::set ? std::pair(TypeKind::set, "set_insert")
                                                                   : std::pair(TypeKind::map, "map_insert");
  std::vector<Expr> head;
  std::vector<TypeId> arguments;
  for (const syntax::ExpressionPtr& part : {comprehension.key, comprehension.value}) {
    if (!part) continue;
    head.push_back(elaborate_part(elaborator, *part, elaborator.expected_part(expected, kind, head.size())));
    arguments.push_back(head.back()->type);
  }
  const TypeId type = elaborator.types.make(kind, std::move(arguments));
  const Value empty = kind == TypeKind::list  ? Value::empty_list()
                      : kind == TypeKind::set ? Value::empty_set()
                                              : Value::empty_map();
  return accumulate(elaborator.environment, steps, build::constant(empty, type),
                    [&, name = insertion](const Expr& so_far) {
                      std::vector<Expr> operands{so_far};
                      operands.insert(operands.end(), head.begin(), head.end());
                      return build::apply(name, type, std::move(operands));
                    });
}

}  // namespace agw::compiler::typing
