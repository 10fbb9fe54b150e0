#include "compiler/back/cpp/body.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "compiler/back/cpp/expression_shape.hpp"
#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/primitive.hpp"

namespace agw::compiler::emit {
namespace {

constexpr std::string_view maybe_unused = "[[maybe_unused]] ";

/// Clang allows 256 levels of brackets, and compilers slow down long before that on nested lambdas.
constexpr std::size_t deepest_block = 32;

std::string parameter(std::string_view type, std::string_view name, bool read) {
  return fmt::format("{}{} {}", read ? "" : maybe_unused, type, name);
}

bool needs_lambda(const Expr& expression) {
  return is_choice(*expression) && !fits_inline(expression);
}

std::size_t node_count(const Expr& expression) {
  std::size_t count = 0;
  visit(expression, [&](const Expr&) { ++count; });
  return count;
}

/// What the grammar calls the element of a loop, if the step reads it.
std::string element_spelling(const Expression& loop) {
  for (std::vector<const Expression*> pending{loop.operands[2].get()}; !pending.empty();) {
    const Expression& next = *pending.back();
    pending.pop_back();
    if (next.kind == ExprKind::local && next.local() == loop.element_local() && !next.name.empty())
      return next.name;
    for (const Expr& operand : next.operands) pending.push_back(operand.get());
  }
  return "element";
}

}  // namespace

Routine Body::of_action(const Action& action) {
  last_reads_ = LastReads(action);
  for (const Statement& statement : action.statements) {
    if (statement.condition) {
      check(statement);
    } else {
      define(statement.local, statement.name, statement.value);
    }
  }
  for (std::size_t position = 0; position < action.outputs.size(); ++position) {
    store(action.outputs[position], position);
  }
  out_.line("return true;");
  const std::string opening = reads_context_ ? "rt::Context& context = frame.context;\n" : "";
  return {parameter("rt::Frame&", "frame", reads_frame_ || reads_context_), opening + take_statements()};
}

Routine Body::of_function(FunctionId id) {
  function_ = id;
  const Function& function = unit_.program.functions[id];
  const FunctionPlan& plan = unit_.plans[id];
  last_reads_ = LastReads(function);
  for (const Parameter& parameter : function.parameters) {
    bind(parameter.local, {.name = names_.claim(parameter.name),
                           .type = unit_.spelling.type(parameter.type),
                           .owns = plan.loops});
  }

  if (plan.loops) out_.open("for (;;) {");
  finish(function.body, {plan.step_name.empty() ? unit_.spelling.type(function.result) : any_value, true});
  if (plan.loops) out_.close();

  std::vector<std::string> parameters{parameter("rt::Context&", "context", reads_context_)};
  if (!plan.step_name.empty()) parameters.push_back("rt::Trampoline& trampoline");
  for (std::size_t position = 0; position < function.parameters.size(); ++position) {
    const Variable& variable = variables_[position];
    const std::string type = plan.loops ? variable.type : parameter_type(variable.type);
    parameters.push_back(parameter(type, variable.name, variable.read));
  }
  return {joined(parameters), take_statements()};
}

Routine Body::of_global(const Global& global) {
  finish(global.value, {any_value});
  return {parameter("rt::Context&", "context", reads_context_), take_statements()};
}

void Body::qualify_variables(std::size_t first) {
  for (; variables_.size() > first; variables_.pop_back()) {
    const Variable& variable = variables_.back();
    if (variable.may_be_const) out_.insert(variable.mark, "const ");
    if (!variable.read && variable.mark != std::string::npos) out_.insert(variable.mark, maybe_unused);
  }
}

std::string Body::take_statements() {
  qualify_variables(0);
  return prelude_.text() + out_.text();
}

void Body::check(const Statement& condition) {
  const std::string failed = test(condition.value, false).enclosed();
  const std::string tolerates =
      fmt::format("{}.tolerates(rt::ConditionId({})", frame(), condition.condition.index);
  if (!condition.message) return out_.line(fmt::format("if ({} && !{})) return false;", failed, tolerates));

  const std::string message = names_.claim("message");
  out_.open(fmt::format("if ({}) {{", failed));
  out_.open(fmt::format("const auto {} = [&]() -> agw::Value {{", message));
  finish(condition.message, {any_value});
  out_.close("};");
  out_.line(fmt::format("if (!{}, {})) return false;", tolerates, message));
  out_.close();
}

void Body::store(const Expr& output, std::size_t position) {
  const std::string place = is_spent_input(output) ? "" : place_of(*inlined(output));
  const std::string source = place.empty() ? surrendered(kept_value(output)) : place;
  const std::string note = place.empty() || output->name.empty() ? "" : "  // " + comment_text(output->name);
  out_.line(fmt::format("{}.out[{}] = {};{}", frame(), position, source, note));
}

/// The last branch of each choice follows its `if` and is not nested in it, so a long `match` stays flat.
void Body::finish(const Expr& whole, const Exit& exit) {
  const std::size_t outer = scope_.size();
  // LastReads knows a read by its address, so the parts are not copied.
  const Expr* rest = &whole;
  Expr last_link;
  for (;;) {
    const Expression& node = **rest;
    if (node.kind == ExprKind::let) {
      define(node.local(), node.name, node.operands[0]);
      rest = &node.operands[1];
    } else if (node.kind == ExprKind::conditional && is_choice(node)) {
      // One branch goes in a block, and the other follows it. Once blocks are deep, the smaller branch is the
      // one in the block, so that the depth grows only with the logarithm of the size.
      const bool sense =
          out_.depth() < deepest_block || node_count(node.operands[1]) <= node_count(node.operands[2]);
      out_.open(fmt::format("if ({}) {{", test(node.operands[0], sense).text));
      finish(node.operands[sense ? 1 : 2], exit);
      out_.close();
      rest = &node.operands[sense ? 2 : 1];
    } else if (needs_lambda(*rest) || (is_choice(node) && exit.from_function && !tail_calls(*rest).empty())) {
      last_link = finish_chain(*rest, exit);
      rest = &last_link;
    } else {
      break;
    }
  }

  const Expr& expression = *rest;
  if (expression->kind == ExprKind::call && exit.from_function) {
    tail_call(*expression, exit);
  } else if (expression->kind == ExprKind::fail) {
    out_.line(term(expression).text + ";");
  } else if (exit.type == any_value) {
    out_.line(fmt::format("return {};", value(expression).text));
  } else {
    out_.line(fmt::format("return {};", converted(term(expression), exit.type).text));
  }
  scope_.resize(outer);
}

Expr Body::finish_chain(const Expr& junction, const Exit& exit) {
  const bool decisive = junction->kind == ExprKind::either;
  const Term result = converted({decisive ? "true" : "false", "bool"}, exit.type);
  const std::vector<Expr> links = chain_of(junction);
  for (std::size_t position = 0; position + 1 < links.size(); ++position) {
    out_.line(fmt::format("if ({}) return {};", test(links[position], decisive).text, result.text));
  }
  return links.back();
}

void Body::tail_call(const Expression& node, const Exit& exit) {
  const FunctionPlan& callee = unit_.plans[node.function()];
  if (callee.group != unit_.plans[function_].group) {
    return out_.line(fmt::format("return {};", converted(call("tail_call", node), exit.type).text));
  }
  if (callee.loops) return repeat_with(node.operands);

  const std::string& name = unit_.program.functions[node.function()].name;
  std::vector<std::string> parts{context(), string_literal(name)};
  for (const Term& operand : operands(node.operands, &Body::value)) parts.push_back(surrendered(operand));
  out_.line(fmt::format("return trampoline.jump<{}>({});", callee.step_name, joined(parts)));
}

/// Every argument is computed before any parameter changes.
void Body::repeat_with(const std::vector<Expr>& arguments) {
  std::vector<std::string> assignments;
  for (std::size_t position = 0; position < arguments.size(); ++position) {
    const Expr& argument = arguments[position];
    if (argument->kind == ExprKind::local && &variable(argument->local()) == &variables_[position]) continue;
    const Variable target = variables_[position];
    const Term next = term(argument);
    const std::string name = names_.claim("next_" + target.name);
    out_.line(variable_definition(target.type, name, next));
    assignments.push_back(fmt::format(
        fmt::runtime(is_built_in(target.type) ? "{} = {};" : "{} = std::move({});"), target.name, name));
  }
  const std::string& name = unit_.program.functions[function_].name;
  out_.line(fmt::format("rt::count_step({}, {});", context(), string_literal(name)));
  for (const std::string& assignment : assignments) out_.line(assignment);
  out_.line("continue;");
}

Term Body::fold(const Expression& loop) {
  Term list = value(loop.operands[0]);
  if (!list.is_stored()) list = temporary(list, *loop.operands[0]);
  const Term initial = term(loop.operands[1]);
  Term accumulator{names_.claim(loop.name.empty() ? "result" : loop.name), type_of(loop),
                   Term::Kind::temporary};
  out_.line(variable_definition(accumulator.type, accumulator.text, initial));

  const std::size_t outer = scope_.size();
  const std::vector<TypeId>& element_types = unit_.program.types[loop.operands[0]->type].arguments;
  const std::string spelling = element_spelling(loop);
  const Term element{names_.claim("each_" + spelling), any_value, Term::Kind::stored};
  out_.open(fmt::format("for (const agw::Value& {} : rt::ListElements({})) {{", element.text, list.text));
  out_.line(fmt::format("rt::count_step({});", context()));
  bind(loop.local(), {.name = accumulator.text, .type = accumulator.type, .owns = true});
  define_as(loop.element_local(), spelling,
            element_types.empty() ? any_value : unit_.spelling.type(element_types[0]), element);
  const Term next = converted(term(loop.operands[2]), accumulator.type);
  if (next.text != accumulator.text) {
    out_.line(
        fmt::format("{} = {};", accumulator.text, is_built_in(next.type) ? next.text : surrendered(next)));
  }
  out_.close();
  scope_.resize(outer);
  return accumulator;
}

void Body::define_by_lambda(const std::string& name, const Expr& choice) {
  const std::string& type = type_of(*choice);
  out_.open(fmt::format("{0} {1} = [&]() -> {0} {{", type, name));
  finish(choice, {type});
  out_.close("}();");
}

bool Body::is_too_deep(const Expr& expression) const {
  return out_.depth() >= deepest_block && (needs_lambda(expression) || expression->kind == ExprKind::fold);
}

Term Body::hoisted(const Expr& expression) {
  const std::size_t outer_count = variables_.size();
  std::vector<bool> was_read;
  for (Variable& variable : variables_) was_read.push_back(std::exchange(variable.read, false));

  const std::string& type = type_of(*expression);
  Writer outer = std::exchange(out_, {});
  finish(expression, {type});
  qualify_variables(outer_count);
  const Writer statements = std::exchange(out_, std::move(outer));

  std::vector<std::string> parameters;
  std::vector<std::string> arguments;
  for (std::size_t position = 0; position < outer_count; ++position) {
    Variable& variable = variables_[position];
    if (variable.read) {
      parameters.push_back(parameter(parameter_type(variable.type), variable.name, true));
      arguments.push_back(variable.name);
    }
    variable.read = variable.read || was_read[position];
  }
  const std::string name = names_.claim("nested");
  prelude_.open(fmt::format("const auto {} = [&]({}) -> {} {{", name, joined(parameters), type));
  prelude_.lines(statements.text());
  prelude_.close("};");
  return temporary({fmt::format("{}({})", name, joined(arguments)), type}, *expression);
}

void Body::define(std::uint32_t local, std::string_view spelling, const Expr& value) {
  if (!needs_lambda(value) || is_too_deep(value)) {
    if (is_spent_input(value)) return define_as(local, spelling, type_of(*value), kept_value(value));
    const std::string place = place_of(*inlined(value));
    const Term source = place.empty() ? term(value) : Term{place, any_value, Term::Kind::stored};
    return define_as(local, spelling, type_of(*value), source);
  }
  // The variable is listed before those of its lambda, so that the marks stay in order.
  const std::size_t position = variables_.size();
  variables_.push_back({.name = names_.claim(spelling),
                        .type = type_of(*value),
                        .mark = out_.mark(),
                        .may_be_const = true,
                        .owns = true});
  define_by_lambda(variables_[position].name, value);
  scope_.push_back({local, position});
}

void Body::define_as(std::uint32_t local, std::string_view spelling, const std::string& type,
                     const Term& value) {
  const std::string name = names_.claim(spelling);
  const bool owns = !is_referred_to(value, type) || value.kind == Term::Kind::temporary;
  bind(local, {.name = name, .type = type, .mark = out_.mark(), .may_be_const = owns, .owns = owns});
  out_.line(owns ? variable_definition(type, name, value) : definition(type, name, value));
}

void Body::bind(std::uint32_t local, Variable variable) {
  scope_.push_back({local, variables_.size()});
  variables_.push_back(std::move(variable));
}

Body::Variable& Body::variable(std::uint32_t local) {
  const auto binding = std::ranges::find(scope_.rbegin(), scope_.rend(), local, &Binding::local);
  if (binding == scope_.rend()) throw std::logic_error("a local is not bound");
  return variables_[binding->variable];
}

Term Body::temporary(const Term& value, const Expression& origin) {
  const std::string stem = origin.kind == ExprKind::primitive
                               ? std::string(origin.primitive->name) + "_result"
                           : origin.kind == ExprKind::call && !origin.name.empty() ? origin.name + "_result"
                                                                                   : "part";
  const std::string name = names_.claim(stem);
  const std::string& type = is_built_in(type_of(origin)) ? value.type : type_of(origin);
  out_.line(variable_definition(type, name, value));
  return {name, type, Term::Kind::temporary};
}

Term Body::named(const std::string& place, const Expression& leaf) {
  const std::string& type = type_of(leaf);
  const auto [entry, is_new] = named_.try_emplace({place, type});
  if (is_new) {
    entry->second = names_.claim(leaf.name.empty() ? "input" : leaf.name);
    prelude_.line(definition(type, entry->second, {place, any_value, Term::Kind::stored}));
  }
  return {entry->second, type, Term::Kind::stored};
}

std::string Body::context() {
  reads_context_ = true;
  return "context";
}

std::string Body::frame() {
  reads_frame_ = true;
  return "frame";
}

}  // namespace agw::compiler::emit
