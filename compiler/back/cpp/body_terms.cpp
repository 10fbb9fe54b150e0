// The expressions of a generated function. layout.hpp says how their order of evaluation is kept.
#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "agw/detail/platform/call_stack.hpp"
#include "compiler/back/cpp/body.hpp"
#include "compiler/back/cpp/expression_shape.hpp"
#include "compiler/forms/expression/idioms.hpp"
#include "compiler/forms/expression/primitive.hpp"

namespace agw::compiler::emit {
namespace {

struct Shortcut {
  std::string_view primitive;
  std::string_view pattern;
};

/// These work on doubles, so that a formula puts only its result on the heap.
constexpr Shortcut float_operations[] = {
    {"float_add", "rt::checked({} + {})"},
    {"float_subtract", "rt::checked({} - {})"},
    {"float_multiply", "rt::checked({} * {})"},
    {"float_divide", "rt::quotient({}, {})"},
    {"float_negate", "(-{})"},
    {"equal", "(rt::compare_floats({}, {}) == 0)"},
    {"not_equal", "(rt::compare_floats({}, {}) != 0)"},
    {"is_less", "(rt::compare_floats({}, {}) < 0)"},
    {"is_less_or_equal", "(rt::compare_floats({}, {}) <= 0)"},
    {"is_greater", "(rt::compare_floats({}, {}) > 0)"},
    {"is_greater_or_equal", "(rt::compare_floats({}, {}) >= 0)"},
};

constexpr Shortcut numerals[] = {
    {"int_of_string", "rt::int_of_text({})"},
    {"rat_of_string", "rt::rat_of_text({})"},
    {"float_of_string", "rt::float_of_text({})"},
};

std::string_view find_pattern(std::span<const Shortcut> shortcuts, const Primitive& primitive) {
  const auto found = std::ranges::find(shortcuts, primitive.name, &Shortcut::primitive);
  return found == shortcuts.end() ? std::string_view() : found->pattern;
}

std::string_view boundary_name(const Expression& boundary) {
  constexpr std::string_view names[] = {"begin", "end", "child_begin", "child_end"};
  return names[static_cast<std::size_t>(boundary.boundary())];
}

}  // namespace

Term Body::term(const Expr& expression) {
  return with_stack_room(
      [&] { return is_too_deep(expression) ? hoisted(expression) : term_of_node(inlined(expression)); });
}

Term Body::term_of_node(const Expr& expression) {
  const Expression& node = *expression;
  switch (node.kind) {
    case ExprKind::constant:
      return unit_.constants.plain(node.type, node.value);
    case ExprKind::local: {
      Variable& local = variable(node.local());
      local.read = true;
      if (!local.owns || is_built_in(local.type) || !last_reads_.contains(expression))
        return {local.name, local.type, Term::Kind::stored};
      local.may_be_const = false;
      return {local.name, local.type, Term::Kind::temporary};
    }
    case ExprKind::global:
    case ExprKind::kept:
    case ExprKind::incoming:
      return named(place_of(node), node);
    case ExprKind::let: {
      define(node.local(), node.name, node.operands[0]);
      Term result = term(node.operands[1]);
      scope_.pop_back();
      return result;
    }
    case ExprKind::conditional:
    case ExprKind::both:
    case ExprKind::either:
      return is_negation(node) ? test(node.operands[0], false) : choice(expression);
    case ExprKind::primitive:
      return apply(node);
    case ExprKind::construct:
      return construct(node);
    case ExprKind::has_tag: {
      const std::string name = constructor_name(unit_.program.types, node.operands[0]->type, node.tag());
      const Term record = operands(node.operands, &Body::value).front();
      return {fmt::format("rt::has_tag({}, {})", record.text, annotated(node.tag(), name)), "bool"};
    }
    case ExprKind::field:
      return field(node);
    case ExprKind::call:
      return call("call", node);
    case ExprKind::extern_call:
      return extern_call(node);
    case ExprKind::fold:
      return fold(node);
    case ExprKind::fail:
      return {fmt::format("rt::fail({})", text_expression(node.name))};
    case ExprKind::from_tree:
      return from_tree(node);
    case ExprKind::boundary:
      return {fmt::format("rt::int_of_size({}.{})", frame(), boundary_name(node))};
    case ExprKind::from_input:
      return from_input(node);
    default:
      throw std::logic_error("an expression was not lowered: " + node.name);
  }
}

Term Body::value(const Expr& original) {
  const Expr& expression = inlined(original);
  if (expression->kind == ExprKind::constant)
    return unit_.constants.boxed(expression->type, expression->value);
  if (type_of(*expression) == "double") {
    const std::string place = place_of(*expression);
    if (!place.empty()) return {place, any_value, Term::Kind::stored};
  }
  return boxed(term(expression));
}

Term Body::kept_value(const Expr& expression) {
  if (!is_spent_input(expression)) return value(expression);
  const std::string note = expression->name.empty() ? "" : " /* " + comment_text(expression->name) + " */";
  return {fmt::format("{}.take({}{})", frame(), place_of(*expression), note)};
}

bool Body::is_spent_input(const Expr& expression) const {
  if (expression->kind == ExprKind::local || !last_reads_.contains(expression)) return false;
  // A number or a bool is seldom an object, and never grows in place.
  return unit_.program.types[expression->type].kind >= TypeKind::string;
}

Term Body::test(const Expr& expression, bool sense) {
  if (is_negation(*expression)) return test(expression->operands[0], !sense);
  const Term truth = converted(term(expression), "bool");
  return sense ? truth : Term{"!" + truth.enclosed(), "bool"};
}

std::vector<Term> Body::operands(const std::vector<Expr>& expressions, Term (Body::*form)(const Expr&)) {
  const auto last_active = std::find_if_not(expressions.rbegin(), expressions.rend(), is_inert);
  const auto active_count = static_cast<std::size_t>(expressions.rend() - last_active);
  std::vector<Term> terms;
  for (const Expr& expression : expressions) {
    const bool must_precede = terms.size() + 1 < active_count && !is_inert(expression);
    Term operand = (this->*form)(expression);
    if (!operand.is_stored() && (must_precede || !fits_inline(expression))) {
      operand = temporary(operand, *expression);
    }
    terms.push_back(std::move(operand));
  }
  return terms;
}

Term Body::choice(const Expr& expression) {
  const std::vector<Expr>& parts = expression->operands;
  const std::string& type = type_of(*expression);
  if (!fits_inline(expression)) {
    const std::string name = names_.claim(expression->kind == ExprKind::conditional ? "choice" : "holds");
    define_by_lambda(name, expression);
    return {name, type, Term::Kind::temporary};
  }

  if (expression->kind != ExprKind::conditional) {
    std::vector<std::string> links;
    for (const Expr& link : chain_of(expression)) links.push_back(test(link).enclosed());
    return {joined(links, expression->kind == ExprKind::both ? " && " : " || "), "bool",
            Term::Kind::compound};
  }
  const std::string condition = test(parts[0]).enclosed();
  Term if_true = term(parts[1]);
  Term if_false = term(parts[2]);
  if (if_true.type != if_false.type) {
    if_true = converted(if_true, type);
    if_false = converted(if_false, type);
  }
  return {fmt::format("{} ? {} : {}", condition, if_true.enclosed(), if_false.enclosed()), if_true.type,
          Term::Kind::compound};
}

Term Body::apply(const Expression& application) {
  const Primitive& primitive = *application.primitive;
  const Expression& first = *application.operands[0];
  if (const std::string_view pattern = find_pattern(numerals, primitive);
      !pattern.empty() && is_input_text(first)) {
    const std::string text = fmt::format("{}.input->view({})", context(), offsets(first));
    if (unit_.has_many_actions && primitive.name == "int_of_string")
      return {fmt::format("rt::int_of_text_out_of_line({})", text)};
    return {fmt::format(fmt::runtime(pattern), text)};
  }
  if (const std::string_view pattern = find_pattern(float_operations, primitive);
      !pattern.empty() && type_of(first) == "double") {
    return apply_to_doubles(application, pattern);
  }

  std::vector<std::string> parts;
  if (primitive.takes_type)
    parts = {"rt::types_of(tables())", fmt::format("rt::TypeId({})", first.type.index)};
  for (const Term& operand :
       operands(application.operands, primitive.consumes ? &Body::kept_value : &Body::value))
    parts.push_back(primitive.consumes ? surrendered(operand) : operand.text);
  return {fmt::format("rt::{}({})", primitive.name, joined(parts)),
          primitive.returns_bool ? "bool" : any_value};
}

Term Body::apply_to_doubles(const Expression& application, std::string_view pattern) {
  const std::vector<Term> terms = operands(application.operands, &Body::term);
  const std::string left = converted(terms.front(), "double").enclosed();
  const std::string right = converted(terms.back(), "double").enclosed();
  const std::string text = fmt::format(fmt::runtime(pattern), left, right);
  const std::string type = application.primitive->returns_bool ? "bool" : "double";
  if (!text.starts_with('(')) return {text, type};
  return {text.substr(1, text.size() - 2), type, Term::Kind::compound};
}

Term Body::construct(const Expression& record) {
  if (record.operands.empty()) return unit_.constants.boxed(record.type, Value::record(record.tag()));
  std::vector<std::string> parts{
      annotated(record.tag(), constructor_name(unit_.program.types, record.type, record.tag()))};
  for (const Term& member : operands(record.operands, &Body::kept_value))
    parts.push_back(surrendered(member));
  return {fmt::format("agw::Value::record_of({})", joined(parts))};
}

Term Body::field(const Expression& access) {
  const Term record = operands(access.operands, &Body::value).front();
  return {fmt::format("rt::field({}, {})", record.text, annotated(access.member(), access.name)), any_value,
          record.is_stored() ? Term::Kind::stored : Term::Kind::computed};
}

std::vector<std::string> Body::arguments(const Function& function, const Expression& call) {
  std::vector<std::string> texts;
  for (const Term& operand : operands(call.operands, &Body::term)) {
    texts.push_back(argument(operand, unit_.spelling.type(function.parameters[texts.size()].type)));
  }
  return texts;
}

Term Body::call(std::string_view caller, const Expression& call) {
  const FunctionId callee = call.function();
  const Function& function = unit_.program.functions[callee];
  std::vector<std::string> parts = arguments(function, call);
  parts.insert(parts.begin(), {context(), string_literal(function.name), unit_.plans[callee].name});
  return {fmt::format("rt::{}({})", caller, joined(parts)), unit_.spelling.type(function.result)};
}

Term Body::extern_call(const Expression& call) {
  const ExternId callee = call.extern_function();
  const Function& function = unit_.program.externs[callee];
  const std::string& type = unit_.spelling.type(function.result);
  const std::string externs = function.fallback ? fmt::format("rt::CallingContext({}).externs()", context())
                                                : fmt::format("*{}.externs", context());
  const std::string text = fmt::format("static_cast<Externs&>({}).{}({})", externs,
                                       unit_.spelling.extern_name(callee), joined(arguments(function, call)));
  return {type == "double" ? fmt::format("rt::checked({})", text) : text, type};
}

Term Body::from_input(const Expression& place) {
  if (is_input_text(place)) return {fmt::format("{}.input->text({})", context(), offsets(place))};
  if (is_source(place)) {
    const std::vector<Term> ends = operands(place.operands, &Body::value);
    return {fmt::format("rt::source_between({}, {}, {})", context(), ends[0].text, ends[1].text)};
  }
  if (place.place() == Place::before || place.place() == Place::comments) {
    const std::string_view what = place.place() == Place::before ? "text" : "comments";
    return {fmt::format("rt::{}_before({}, {})", what, context(), offsets(place))};
  }
  const std::string_view measure = place.place() == Place::offset ? "shown_offset"
                                   : place.place() == Place::line ? "line"
                                                                  : "column";
  return {fmt::format("rt::int_of_size({}.input->{}({}))", context(), measure, offsets(place))};
}

Term Body::from_tree(const Expression& query) {
  constexpr std::string_view names[] = {"phrase", "cell", "attribute", "parent", "children",
                                        "text",   "line", "column",    "load"};
  const Term subject = operands(query.operands, &Body::value).front();
  return {fmt::format("rt::ask_tree({}, rt::TreeQuery::{}, {}, {})", context(),
                      names[static_cast<std::size_t>(query.query())],
                      annotated(query.query_number(), query.name), subject.text)};
}

std::string Body::offsets(const Expression& place) {
  std::vector<Expr> ends = place.operands;
  ends.resize(is_input_text(place) ? 2 : 1);
  const std::vector<Term> terms = operands(ends, &Body::value);
  std::vector<std::string> texts;
  for (const Expr& end : ends) {
    texts.push_back(end->kind == ExprKind::boundary
                        ? fmt::format("{}.{}", frame(), boundary_name(*end))
                        : fmt::format("rt::size_of_int({})", terms[texts.size()].text));
  }
  return joined(texts);
}

std::string Body::place_of(const Expression& leaf) {
  switch (leaf.kind) {
    case ExprKind::kept:
      return fmt::format("{}.kept[{}]", frame(), leaf.slot());
    case ExprKind::incoming:
      return fmt::format("{}.incoming[{}]", frame(), leaf.slot());
    case ExprKind::global:
      return fmt::format("{}.globals[rt::GlobalId({})]", context(), leaf.global().index);
    default:
      return {};
  }
}

const Expr& Body::inlined(const Expr& expression) const {
  if (expression->kind != ExprKind::global) return expression;
  const Global& global = unit_.program.globals[expression->global()];
  const bool is_immediate = global.value->kind == ExprKind::constant && !global.value->value.is_object();
  return is_immediate && !global.is_parameter && !global.is_switch ? global.value : expression;
}

}  // namespace agw::compiler::emit
