#include "compiler/front/typing/widen.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "agw/detail/value/iterators.hpp"
#include "agw/limits.hpp"
#include "compiler/forms/expression/primitive.hpp"
#include "compiler/front/typing/captures.hpp"
#include "compiler/front/typing/matching.hpp"

namespace agw::compiler::typing {
namespace {

std::size_t option_depth(const TypeLattice& types, TypeId type) {
  std::size_t depth = 0;
  for (; types.kind(type) == TypeKind::option; type = types.argument(type)) ++depth;
  return depth;
}

/// An `int?` becomes an `int??` within `some`, as any `T` becomes a `T?`. But `none` stays `none`.
bool needs_some(const TypeLattice& types, TypeId from, TypeId to) {
  return option_depth(types, from) < option_depth(types, to) && types.without_options(from) != types.unknown;
}

Expr member(const Expr& record, std::uint32_t position, TypeId type) {
  if (record->kind == ExprKind::construct) return record->operands[position];
  if (record->kind == ExprKind::constant) return build::constant(record->value.member(position), type);
  return build::field(record, position, type);
}

Expr widen_record(Environment& environment, const Expr& record, std::uint32_t tag, TypeId type) {
  const std::vector<TypeId> from = member_types(environment.program.types, record->type, tag);
  const std::vector<TypeId> to = member_types(environment.program.types, type, tag);
  std::vector<Expr> members;
  for (std::uint32_t position = 0; position < to.size(); ++position)
    members.push_back(widen(environment, member(record, position, from[position]), to[position]));
  return build::record(type, tag, std::move(members));
}

Expr widen_tuple(Environment& environment, const Expr& tuple, TypeId type) {
  const auto rebuild = [&](const Expr& leaf) { return widen_record(environment, leaf, 0, type); };
  return tuple->kind == ExprKind::construct ? rebuild(tuple)
                                            : share(environment.program, tuple, "tuple", rebuild);
}

Expr widen_option(Environment& environment, const Expr& option, TypeId type) {
  Expr none = build::record(type, build::none_tag, {});
  if (option->kind == ExprKind::constant && option->value.tag() == build::none_tag) return none;
  return share(environment.program, option, "option", [&](const Expr& leaf) {
    Expr some = widen_record(environment, leaf, build::some_tag, type);
    if (leaf->kind == ExprKind::constant) return some;
    return build::conditional(build::has_tag(environment.program.types, leaf, build::some_tag), some, none);
  });
}

Expr widen_list(Environment& environment, const Expr& list, TypeId type) {
  const TypeId from = environment.types.argument(list->type);
  const TypeId to = environment.types.argument(type);
  if (list->kind == ExprKind::constant) {
    std::vector<Expr> elements;
    for (const Value& element : ListElements(list->value)) {
      elements.push_back(widen(environment, build::constant(element, from), to));
    }
    return build::list(type, elements);
  }
  const Local widened = fresh_local(environment.program, "widened", type);
  const Local element = fresh_local(environment.program, "element", from);
  const Expr wide = widen(environment, build::local(element), to);
  return build::fold(list, widened, build::list(type, {}), element,
                     build::apply("list_append", type, {build::local(widened), wide}));
}

/// A set or a map goes by way of the list of its elements or entries.
Expr widen_sorted(Environment& environment, const Expr& collection, TypeId type) {
  TypeLattice& types = environment.types;
  const bool is_map = types.kind(type) == TypeKind::map;
  const auto as_list = [&](TypeId sorted) {
    return types.list_of(is_map ? types.make(TypeKind::tuple, types.table[sorted].arguments)
                                : types.argument(sorted));
  };
  const Expr narrow = apply_or_fold(types.table, is_map ? "map_entries" : "list_of_set",
                                    as_list(collection->type), {collection});
  const Expr wide = widen(environment, narrow, as_list(type));
  return apply_or_fold(types.table, is_map ? "map_of_list" : "set_of_list", type, {wide});
}

/// An instance of a generic type may hold itself, so a function converts it.
FunctionId conversion(Environment& environment, TypeId from, TypeId to) {
  Program& program = environment.program;
  if (const auto known = environment.conversions.find({from, to}); known != environment.conversions.end())
    return known->second;
  const Local narrow = fresh_local(program, "narrow", from);
  const FunctionId function = program.functions.add({.name = "to " + program.types[to].name,
                                                     .parameters = {{narrow.name, from, narrow.number}},
                                                     .result = to});
  environment.conversions[{from, to}] = function;

  std::vector<Case> cases;
  for (std::uint32_t tag = 0; tag < tag_count(program.types, to); ++tag) {
    cases.push_back({build::has_tag(program.types, build::local(narrow), tag),
                     widen_record(environment, build::local(narrow), tag, to)});
  }
  const Expr body =
      cases.empty() ? build::with_type(environment.invalid(), to) : first_case(environment, cases);
  program.functions[function].body = body;
  return function;
}

Expr widen_instance(Environment& environment, const Expr& value, TypeId type) {
  if (environment.types.runaway()) return build::with_type(environment.invalid(), type);
  if (value->kind == ExprKind::constant) return widen_record(environment, value, value->value.tag(), type);
  if (value->kind == ExprKind::construct) return widen_record(environment, value, value->tag(), type);
  return build::call(conversion(environment, value->type, type), type, {value});
}

Expr convert(Environment& environment, const Expr& value, TypeId type) {
  TypeLattice& types = environment.types;
  if (needs_some(types, value->type, type)) {
    return build::record(type, build::some_tag, {widen(environment, value, types.argument(type))});
  }
  switch (types.kind(type)) {
    case TypeKind::floating:
      return apply_or_fold(types.table, "float_of_int", type, {value});
    case TypeKind::option:
      return widen_option(environment, value, type);
    case TypeKind::tuple:
      return widen_tuple(environment, value, type);
    case TypeKind::list:
      return widen_list(environment, value, type);
    case TypeKind::data:
      return types.is_function(type) ? widen_function(environment, value, type)
                                     : widen_instance(environment, value, type);
    default:
      return widen_sorted(environment, value, type);
  }
}

/// `1 / 2` is 0 even where a rat or a float is expected, which is seldom what its author meant.
void warn_of_truncation(Environment& environment, const Expr& value, TypeId type) {
  if (value->primitive != &primitive("int_divide") || type == value->type) return;
  const Expr remainder =
      apply_or_fold(environment.types.table, "int_remainder", value->type, value->operands);
  if (remainder->kind != ExprKind::constant || remainder->value == Value::integer(0)) return;
  environment.diagnostics
      .warning("truncated-division", value->span,
               fmt::format("this division of ints drops its remainder before it becomes a {}",
                           environment.types.quoted(type)))
      .help(type == environment.types.rational ? "write `rat(a, b)`" : "write `float(a) / b`");
}

/// The remedy for a `from` that stands where a `to` is needed, or an empty text.
std::string conversion_advice(TypeLattice& types, TypeId from, TypeId to) {
  const TypeKind have = types.kind(from);
  const TypeKind want = types.kind(to);
  if (have == TypeKind::option && types.widens(types.argument(from), to)) {
    return "it may be `none`: give a fallback with `??`, or take it apart with `match`";
  }
  if (types.is_function(from) && !types.is_function(to) && types.widens(types.result_of(from), to))
    return "this is a function: call it, with its arguments between parentheses";
  if (have == TypeKind::node && types.kind(types.without_options(to)) == TypeKind::node)
    return "narrow it with a pattern: `match n { Symbol(m) => ..., _ => ... }`";
  if (types.is_function(to) && !types.is_function(from)) return "write a function, as in `fun(x) => ...`";
  if (from == types.floating && to == types.rational) return "for an exact number, write `rat(\"0.5\")`";
  if (types.is_number(to) && (types.is_number(from) || from == types.string)) {
    return fmt::format("convert it with `{}(...)`", type_name(types.table, to));
  }
  if (have == TypeKind::list && types.widens(types.argument(from), to)) {
    return "this is a whole list: take one element with `[0]`, or use `sum`, `all` or the like";
  }
  if (want == TypeKind::list && types.widens(from, types.argument(to))) return "put it in a list: `[...]`";
  if (have == TypeKind::set && want == TypeKind::map)
    return "the empty map is `{:}`, and another is `{k: v}`";
  if (have == TypeKind::set && want == TypeKind::list) return "convert it with `list(...)`";
  if (have == TypeKind::list && want == TypeKind::set) return "convert it with `set(...)`";
  if (want == TypeKind::set && types.widens(from, types.argument(to))) return "put it in a set: `{...}`";
  if (to == types.string) return "convert it with `string(...)`";
  if (to == types.boolean) {
    return have == TypeKind::option ? "test it with `!= none`" : "compare it with something, as in `x != 0`";
  }
  if (want == TypeKind::variable) {
    return fmt::format("the caller chooses {}, so no particular type will do", types.quoted(to));
  }
  return "";
}

}  // namespace

bool same_representation(const TypeLattice& types, TypeId from, TypeId to) {
  if (from == to || from == types.unknown || (from == types.integer && to == types.rational)) return true;
  if (types.kind(from) == TypeKind::node && types.kind(to) == TypeKind::node) {
    // The constructors of a node's type are its symbols, in order. One with no member stands for any symbol.
    const std::vector<ConstructorType>& given = types.table[from].constructors;
    const std::vector<ConstructorType>& allowed = types.table[to].constructors;
    if (allowed.front().members.empty()) return true;
    return !given.front().members.empty() &&
           std::ranges::includes(allowed, given, {}, &ConstructorType::name, &ConstructorType::name);
  }
  const std::vector<TypeId>& narrow = types.table[from].arguments;
  const std::vector<TypeId>& wide = types.table[to].arguments;
  if (!types.same_shape(from, to)) return false;
  for (std::size_t position = 0; position < narrow.size(); ++position) {
    // Each function type has its own values.
    if (types.role(from, position) == Role::content
            ? !same_representation(types, narrow[position], wide[position])
            : narrow[position] != wide[position]) {
      return false;
    }
  }
  return true;
}

Expr widen(Environment& environment, const Expr& value, TypeId type) {
  if (same_representation(environment.types, value->type, type)) return build::with_type(value, type);
  return build::with_span(convert(environment, value, type), value->span);
}

Expr coerce(Environment& environment, const Expr& value, TypeId type) {
  TypeLattice& types = environment.types;
  if (value->type == type) return value;
  if (types.widens(value->type, type)) {
    if (types.is_number(type)) warn_of_truncation(environment, value, type);
    return widen(environment, value, type);
  }
  // An error that has been reported leaves `unknown` in a required type, or in a function's parameter.
  const bool is_damaged = types.mentions(type, TypeKind::unknown) || types.takes_unknown(value->type);
  if (!is_damaged || !environment.has_errors()) {
    const std::string advice =
        types.mentions(type, TypeKind::unknown)
            ? "nothing told the type of a function's parameter: write it, as in `fun(x: int) => ...`"
            : conversion_advice(types, value->type, type);
    environment.diagnostics
        .error("type-mismatch", value->span,
               fmt::format("expected {}, but this is {}", types.quoted(type), types.quoted(value->type)))
        .help(advice.empty() ? fmt::format("write a value of the type {} here", types.quoted(type)) : advice);
  }
  return build::with_span(build::with_type(environment.invalid(), type), value->span);
}

TypeId unite(Environment& environment, std::vector<Expr>& values, const std::string& what) {
  TypeLattice& types = environment.types;
  TypeId common = types.unknown;
  Span witness;
  for (const Expr& value : values) {
    const TypeId joined = types.join(common, value->type);
    if (!joined) {
      const std::string advice = conversion_advice(types, value->type, common);
      environment.diagnostics
          .error("no-common-type", value->span,
                 fmt::format("the {} must have one type, but this is {} and an earlier one is {}", what,
                             types.quoted(value->type), types.quoted(common)))
          .note(witness, "the earlier one")
          .help(advice.empty() ? "to mix values, declare a type with a constructor for each kind" : advice);
      std::fill(values.begin(), values.end(), environment.invalid());
      return types.unknown;
    }
    if (joined != common) witness = value->span;
    common = joined;
  }
  for (Expr& value : values) value = widen(environment, value, common);
  return common;
}

Expr apply_or_fold(const TypeTable& types, std::string_view name, TypeId type, std::vector<Expr> operands) {
  std::vector<Value> values;
  for (const Expr& operand : operands) {
    if (operand->kind == ExprKind::constant) values.push_back(operand->value);
  }
  // If the primitive fails on these constants, it is left unfolded, so that the parse meets the failure and
  // reports it.
  try {
    if (values.size() == operands.size()) {
      return build::constant(primitive(name).apply(values.data(), types, operands.front()->type), type);
    }
  } catch (const Failure&) {
  } catch (const LimitReached&) {
  }
  return build::apply(name, type, std::move(operands));
}

Expr share(Program& program, const Expr& value, const std::string& name,
           const std::function<Expr(const Expr&)>& use) {
  if (value->kind == ExprKind::local || value->kind == ExprKind::constant) return use(value);
  const Local holder = fresh_local(program, name, value->type);
  return build::let(holder, value, use(build::local(holder)));
}

}  // namespace agw::compiler::typing
