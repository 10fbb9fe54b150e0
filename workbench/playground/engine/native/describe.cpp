// `describe`: what a page needs to offer a control for each start symbol, principle and parameter.
#include <algorithm>

#include "agw/detail/parse/engine.hpp"
#include "agw/detail/value/input.hpp"
#include "agw/detail/value/print.hpp"
#include "runtime/base/json/writer.hpp"
#include "runtime/command/report/console.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/playground/engine/native/page_commands.hpp"

namespace agw::workbench::playground {
namespace {

bool is_enumeration(const Type& type) {
  return type.kind == TypeKind::data &&
         std::ranges::all_of(type.constructors,
                             [](const ConstructorType& each) { return each.members.empty(); });
}

std::string_view control_for(const Type& type, const Type& element) {
  if (is_enumeration(element)) return type.kind == TypeKind::set ? "choices" : "choice";
  if (type.kind == TypeKind::boolean) return "bool";
  if (type.kind == TypeKind::integer) return "int";
  return type.kind == TypeKind::string ? "string" : "other";
}

/// None if some constant or parameter cannot be computed, which every parse then reports.
IdVector<GlobalId, Value> declared_values(const Loaded& grammar) try {
  const Tables& tables = grammar.compiled().tables;
  Context context;
  context.globals.resize(tables.globals.size());
  for (const GlobalId global : tables.global_order)
    context.globals[global] = grammar.runnable().interpreter.initial_value(global, context);
  return context.globals;
} catch (const Failure&) {
  return {};
} catch (const LimitReached&) {
  return {};
}

void write_parameter(JsonWriter& json, const Tables& tables, GlobalId global, const Value* value) {
  const TypeId id = tables.globals[global].type;
  const Type& type = tables.types[id];
  const Type& element = type.kind == TypeKind::set ? tables.types[type.arguments.front()] : type;
  json.begin_object().key("name").string(tables.globals[global].name);
  json.key("type").string(type_name(tables.types, id)).key("kind").string(control_for(type, element));
  json.key("options").array(
      is_enumeration(element) ? std::span(element.constructors) : std::span<const ConstructorType>(),
      [&](const ConstructorType& each) { json.string(each.name); });
  std::string literal;
  if (value != nullptr) write_literal(literal, tables.types, id, *value);
  (value != nullptr ? json.key("literal").string(literal) : json.key("literal").null()).end_object();
}

void write_description(JsonWriter& json, const Loaded& grammar) {
  const Tables& tables = grammar.compiled().tables;
  const bool parses = static_cast<bool>(grammar.compiled().grammar.start);
  json.begin_object().key("name").string(grammar.compiled().grammar.name);
  json.key("starts").strings(parses ? tables.start_names() : std::vector<std::string>());
  json.key("principles").array(tables.principles, [&](const PrincipleInfo& principle) {
    json.begin_object().key("name").string(principle.name).key("text").string(principle.text);
    json.key("weight").number(principle.weight).end_object();
  });

  const bool runs = parses && grammar.runnable().needed_externs.empty();
  const IdVector<GlobalId, Value> values = runs ? declared_values(grammar) : IdVector<GlobalId, Value>();
  json.key("parameters").begin_array();
  for (const GlobalId global : tables.globals.ids()) {
    if (tables.globals[global].is_parameter)
      write_parameter(json, tables, global, values.size() == 0 ? nullptr : &values[global]);
  }
  json.end_array().end_object().end_line();
}

}  // namespace

Status describe_command(CommandLine line, Arguments arguments) {
  GrammarFile grammar(line);
  if (!line.read(arguments)) return Status::fine;
  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  std::string text;
  JsonWriter json(text);
  write_description(json, grammar.loaded());
  print_results(text);
  return Status::fine;
}

}  // namespace agw::workbench::playground
