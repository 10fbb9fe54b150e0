#include "compiler/front/typing/overloads.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "compiler/forms/expression/primitive.hpp"
#include "compiler/front/typing/builtins.hpp"
#include "compiler/front/typing/widen.hpp"
#include "compiler/source/wording.hpp"

namespace agw::compiler::typing {
namespace {

bool is_function_name(std::string_view name) {
  return name != "in" && std::isalpha(static_cast<unsigned char>(name.front())) != 0;
}

/// `xs ++ [x]` is how a grammar adds one element, and needs no list of one.
Expr concatenate_lists(TypeId type, const Expr& left, const Expr& right) {
  const Primitive* single = &primitive("list_single");
  if (right->primitive == single) return build::apply("list_append", type, {left, right->operands[0]});
  if (left->primitive == single) return build::apply("list_prepend", type, {left->operands[0], right});
  return build::apply("list_concat", type, {left, right});
}

/// Null if the operands do not suit the form.
Expr apply_form(Environment& environment, const Form& form, std::vector<Expr> operands) {
  TypeLattice& types = environment.types;
  if (form.parameters.size() != operands.size()) return nullptr;
  if ((form.traits & Form::sets_too) != 0 && types.kind(operands[0]->type) == TypeKind::set) {
    operands[0] = elements_of(environment, operands[0]);
  }

  Substitution variables;
  for (std::size_t position = 0; position < operands.size(); ++position) {
    types.constrain(type_of(types, form.parameters[position]), operands[position]->type, variables);
  }
  const std::size_t collection = (form.traits & Form::swapped) != 0 ? 1 : 0;
  for (std::size_t position = 0; position < operands.size(); ++position) {
    Expr& operand = operands[position];
    const TypeId parameter = types.substitute(type_of(types, form.parameters[position]), variables);
    if (!types.widens(operand->type, parameter)) return nullptr;
    if ((form.traits & Form::lookup) != 0 && position == collection && operand->kind != ExprKind::constant &&
        !same_representation(types, operand->type, parameter)) {
      return nullptr;
    }
    operand = widen(environment, operand, parameter);
  }
  if ((form.traits & Form::swapped) != 0) std::swap(operands[0], operands[1]);

  const TypeId result = types.substitute(type_of(types, form.result), variables);
  if (form.primitive.empty()) return operands[0];
  if ((form.traits & Form::reads_outside) != 0) {
    return form.name == "load" ? call_load(environment, operands[0])
                               : build::from_input(Place::source, std::move(operands), {result, "source"});
  }
  if (form.primitive == "list_concat") return concatenate_lists(result, operands[0], operands[1]);
  if ((form.traits & Form::folded) != 0) return apply_or_fold(types.table, form.primitive, result, operands);
  return build::apply(form.primitive, result, std::move(operands));
}

Expr first_form(Environment& environment, const std::string& name, const std::vector<Expr>& operands) {
  for (const Form& form : builtin_forms()) {
    if (form.name != name) continue;
    if (Expr applied = apply_form(environment, form, operands)) return applied;
  }
  return nullptr;
}

/// As it would be written with types for operands: `len(list<T>)`, `int + int`.
std::string spell(TypeLattice& types, const Form& form) {
  std::vector<std::string> parts;
  for (const Slot slot : form.parameters) parts.push_back(type_name(types.table, type_of(types, slot)));
  const std::string name(form.name);
  if (name == "[]") return parts[0] + "[" + parts[1] + "]";
  if (!is_function_name(name))
    return parts.size() == 1 ? name + parts[0] : parts[0] + " " + name + " " + parts[1];
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : ", ") + part;
  return name + "(" + text + ")";
}

/// For the operator that the author may have had in mind, or an empty text.
std::string other_operator(const TypeLattice& types, const std::string& name, TypeId left, TypeId right) {
  const TypeKind kind = types.kind(left);
  const bool joins = name == "+" || name == "++" || name == "|";
  if (name == "[]" && kind == TypeKind::tuple) return "take a tuple apart with a pattern: `let (a, b) = ...`";
  if (joins && (left == types.string) != (right == types.string) && kind != TypeKind::list &&
      types.kind(right) != TypeKind::list) {
    return "to join text, write `++` and convert the other value with `string(...)`; to compute, use "
           "`int(...)`";
  }
  if (name == "++" && (kind == TypeKind::list) != (types.kind(right) == TypeKind::list)) {
    return "to add one element, put it in a list: `xs ++ [x]`";
  }
  if (types.is_number(left) && types.is_number(right) && name == "++") return "add numbers with `+`";
  if (kind != types.kind(right)) return "";
  if (joins && name != "++" && (kind == TypeKind::string || kind == TypeKind::list))
    return "join them with `++`";
  if (joins && name != "|" && (kind == TypeKind::set || kind == TypeKind::map)) return "unite them with `|`";
  if (kind == TypeKind::boolean && (name == "|" || name == "&")) return fmt::format("write `{0}{0}`", name);
  return "";
}

std::string remedy(Environment& environment, const std::string& name, const std::vector<Expr>& operands) {
  TypeLattice& types = environment.types;
  std::vector<Expr> present;
  std::vector<Expr> inexact;
  for (const Expr& operand : operands) {
    present.push_back(build::fail(types.without_options(operand->type), ""));
    inexact.push_back(build::fail(operand->type == types.rational ? types.floating : operand->type, ""));
  }
  if (first_form(environment, name, present)) {
    return "an optional value may be `none`: give a fallback with `??`, or take it apart with `match`";
  }
  if (first_form(environment, name, inexact))
    return "a rat does not widen to a float: convert it with `float(...)`";
  if (operands.size() == 2) {
    std::string advice = other_operator(types, name, operands[0]->type, operands[1]->type);
    if (!advice.empty()) return advice;
  }

  std::vector<std::string> forms;
  for (const Form& form : builtin_forms()) {
    if (form.name != name) continue;
    if (form.parameters == std::vector{Slot::t, Slot::t} && !is_function_name(name)) {
      return "both sides must have one type: convert one of them";
    }
    forms.push_back(spell(types, form));
  }
  return (forms.size() == 1 ? "its form is " : "its forms are ") + quoted_list(forms);
}

void report_no_form(Environment& environment, const std::string& name, const std::vector<Expr>& operands,
                    Span span) {
  std::vector<std::string> given;
  for (const Expr& operand : operands) given.push_back(type_name(environment.program.types, operand->type));
  const std::string message = name == "[]" ? fmt::format("`{}` cannot be indexed by `{}`", given[0], given[1])
                              : given.empty()
                                  ? fmt::format("`{}` needs an argument", name)
                                  : fmt::format("`{}` does not apply to {}", name, quoted_list(given));
  environment.diagnostics.error("wrong-operands", span, message).help(remedy(environment, name, operands));
}

}  // namespace

bool is_builtin_function(std::string_view name) {
  const std::vector<Form>& forms = builtin_forms();
  return std::any_of(forms.begin(), forms.end(), [&](const Form& form) { return form.name == name; }) &&
         is_function_name(name);
}

std::vector<std::string> builtin_function_names() {
  std::vector<std::string> names;
  for (const Form& form : builtin_forms()) {
    if (is_function_name(form.name)) names.emplace_back(form.name);
  }
  return names;
}

Expr apply_builtin(Environment& environment, const std::string& name, std::vector<Expr> operands, Span span) {
  TypeLattice& types = environment.types;
  // An operand of the type `unknown` has a reported error or always fails, and so does the whole operation.
  for (const Expr& operand : operands) {
    if (operand->type == types.unknown) return operand;
  }
  if ((name == "min" || name == "max") && operands.size() > 2) {
    unite(environment, operands, fmt::format("arguments of `{}`", name));
    return build::balanced(operands, [&](Expr left, Expr right) {
      return apply_builtin(environment, name, {std::move(left), std::move(right)}, span);
    });
  }

  Expr applied = first_form(environment, name, operands);
  if (!applied) {
    report_no_form(environment, name, operands, span);
    return environment.invalid();
  }
  if (applied->primitive && applied->primitive->takes_type &&
      types.mentions(operands[0]->type, TypeKind::variable)) {
    environment.diagnostics
        .error("generic-string", span,
               fmt::format("`string` cannot print the generic type {}", types.quoted(operands[0]->type)))
        .help("convert the value where its type is known, and pass the string");
  }
  return applied;
}

Expr elements_of(Environment& environment, const Expr& collection) {
  TypeLattice& types = environment.types;
  switch (types.kind(collection->type)) {
    case TypeKind::unknown:
      return build::with_type(collection, types.list_of(types.unknown));
    case TypeKind::set:
      return build::apply("list_of_set", types.list_of(types.argument(collection->type)), {collection});
    default:
      return first_form(environment, "list", {collection});
  }
}

}  // namespace agw::compiler::typing
