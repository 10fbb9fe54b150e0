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
  return names_in(program.types[type].constructors);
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
  constexpr std::size_t largest = 2000;
  if (types.size(type) <= largest) return type;
  diagnostics.error("type-too-large", span, fmt::format("this type has more than {} parts", largest))
      .help("no option raises this limit; use a list, or declare a type with constructors for a part of it");
  return types.unknown;
}

}  // namespace agw::compiler::typing
