#include "compiler/front/typing/environment.hpp"

#include <fmt/core.h>

namespace agw::compiler::typing {

const Function& Environment::signature(const NamedFunction& function) const {
  return function.external ? program.externs[function.external] : program.functions[function.function];
}

std::vector<Constructor*> Environment::find_constructors(const std::string& name, bool from_stdlib) {
  std::vector<Constructor*> visible;
  if (const auto namesakes = constructors.find(name); namesakes != constructors.end()) {
    for (Constructor& constructor : namesakes->second) {
      if (constructor.is_stdlib || !from_stdlib) visible.push_back(&constructor);
    }
  }
  return visible;
}

std::vector<std::string> Environment::constructor_names(TypeId type) const {
  return types.is_function(type) ? std::vector<std::string>() : names_in(program.types[type].constructors);
}

ConstructorType Environment::shape_of(const Constructor& constructor) const {
  return program.types[constructor.type].constructors[constructor.tag];
}

Expr Environment::invalid() const {
  return build::fail(types.unknown, "the grammar has an error");
}

Diagnostic& Environment::report_duplicate(const std::string& what, const syntax::Name& name, Span first) {
  return diagnostics
      .error("duplicate-name", name.span, fmt::format("the {} `{}` is declared twice", what, name.text))
      .note(first, "it is first declared here")
      .help("rename or remove one of them");
}

TypeId Environment::bounded(TypeId type, Span span) {
  if (types.size(type) <= largest_type) return type;
  diagnostics.error("type-too-large", span, fmt::format("this type has more than {} parts", largest_type))
      .help("no option raises this limit; use a list, or declare a type with constructors for a part of it");
  return types.unknown;
}

void Environment::report_runaway_type() {
  if (!types.runaway() || std::exchange(has_reported_runaway, true)) return;
  Span span;
  for (const bool is_stdlib : {true, false}) {
    for (const auto& entry : type_names.side(is_stdlib)) {
      if (entry.second.type == types.runaway() && !span.file) span = entry.second.span;
    }
  }
  diagnostics
      .error("too-many-instances", span,
             fmt::format("{} would be needed for ever more types", types.quoted(types.runaway())))
      .help("no option raises this limit; where a type holds itself, keep its arguments as they are");
}

std::vector<TypeId> parameter_types(const Function& function) {
  std::vector<TypeId> types;
  for (const Parameter& parameter : function.parameters) types.push_back(parameter.type);
  return types;
}

}  // namespace agw::compiler::typing
