#include "workbench/dump/expression_text.hpp"

#include <fmt/core.h>

#include "agw/detail/value/print.hpp"
#include "compiler/forms/expression/primitive.hpp"

namespace agw::workbench {

std::string_view place_name(Place place) {
  return place_names[static_cast<std::size_t>(place)];
}

std::string with_commas(const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) text += (&part == parts.data() ? "" : ", ") + part;
  return text;
}

std::string ExpressionText::local(std::uint32_t number, const std::string& name) {
  const auto [entry, is_new] = locals_.try_emplace(number, name.empty() ? "it" : name);
  if (is_new) {
    if (const std::size_t count = ++namesakes_[entry->second]; count > 1)
      entry->second += fmt::format("#{}", count);
  }
  return entry->second;
}

std::string ExpressionText::condition(const Expr& test, const Expr& message) {
  std::string text = "require " + (*this)(test);
  if (message) text += " else " + (*this)(message);
  return text;
}

std::string ExpressionText::constructor(TypeId type, std::uint32_t tag) const {
  const Type& record = program_.types[type];
  if (record.kind == TypeKind::option) return tag == 0 ? "none" : "some";
  return tag < record.constructors.size() ? record.constructors[tag].name : "tuple";
}

std::string ExpressionText::applied(std::string_view head, const Expression& node) {
  std::vector<std::string> operands;
  for (const Expr& operand : node.operands) operands.push_back((*this)(operand));
  return fmt::format("{}({})", head, with_commas(operands));
}

std::string ExpressionText::operator()(const Expr& expression) {
  constexpr std::string_view boundaries[] = {"begin", "end", "child_begin", "child_end"};
  const Expression& node = *expression;
  std::string text;
  // One part after the other, since the names of locals depend on the order in which they are met.
  const auto add = [&](const std::string& before, std::size_t operand) -> std::string& {
    text += before;
    return text += (*this)(node.operands[operand]);
  };
  switch (node.kind) {
    case ExprKind::constant:
      write_literal(text, program_.types, node.type, node.value);
      return text;
    case ExprKind::local:
      return local(node.local(), node.name);
    case ExprKind::global:
      return program_.globals[node.global()].name;
    case ExprKind::let:
      add("(let " + local(node.local(), node.name) + " = ", 0);
      return add(" in ", 1) + ")";
    case ExprKind::conditional:
      add("(if ", 0);
      add(" then ", 1);
      return add(" else ", 2) + ")";
    case ExprKind::both:
    case ExprKind::either:
      add("(", 0);
      return add(node.kind == ExprKind::both ? " && " : " || ", 1) + ")";
    case ExprKind::primitive:
      return applied(node.primitive->name, node);
    case ExprKind::construct:
      return applied(constructor(node.type, node.tag()), node);
    case ExprKind::has_tag:
      return add("(", 0) + " is " + constructor(node.operands[0]->type, node.tag()) + ")";
    case ExprKind::field:
      return add("", 0) + "." + (node.name.empty() ? std::to_string(node.member()) : node.name);
    case ExprKind::call:
      return applied(program_.functions[node.function()].name, node);
    case ExprKind::extern_call:
      return applied(program_.externs[node.extern_function()].name, node);
    case ExprKind::fold:
      add("(fold " + local(node.local(), node.name) + " = ", 1);
      add(" for " + local(node.element_local(), "element") + " in ", 0);
      return add(": ", 2) + ")";
    case ExprKind::fail:
      write_literal(text, program_.types, scalar_type(TypeKind::string), Value::string(node.name));
      return "fail(" + text + ")";
    case ExprKind::kept:
      return fmt::format("kept[{}]", node.slot());
    case ExprKind::incoming:
      return fmt::format("incoming[{}]", node.slot());
    case ExprKind::boundary:
      return std::string(boundaries[static_cast<std::size_t>(node.boundary())]);
    case ExprKind::from_tree:
      return applied("tree." + node.name, node);
    case ExprKind::from_input:
      return applied(place_name(node.place()), node);
    default:
      return read_ ? read_(node) : node.name;
  }
}

}  // namespace agw::workbench
