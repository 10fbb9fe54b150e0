// What the declarations of a grammar have named: types, constructors, functions and constants.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "compiler/expression/build.hpp"
#include "compiler/syntax/tree.hpp"
#include "compiler/typing/type_lattice.hpp"

namespace agw::compiler::typing {

/// Names may be used before they are declared, so some declarations are worked out on demand.
enum class Progress : std::uint8_t { waiting, started, done };

using TypeVariables = std::map<std::string, TypeId>;

struct NamedType {
  const syntax::TypeDeclaration* declaration = nullptr;  ///< Null for an `extern type`.
  Span span;
  TypeId type;
  bool is_stdlib = false;
  Progress progress = Progress::done;
};

/// A constant default is written out wherever it is used. Any other is a function without parameters.
struct FieldDefault {
  const syntax::Expression* source = nullptr;  ///< Null if the field has no default.
  Expr constant;
  FunctionId function;
};

struct Constructor {
  TypeId type;
  std::uint32_t tag = 0;
  Span span;
  bool is_stdlib = false;
  std::vector<FieldDefault> defaults;
};

struct NamedFunction {
  const syntax::FunctionDeclaration* declaration = nullptr;
  FunctionId function;  ///< Exactly one of these two is present.
  ExternId external;
  TypeVariables variables;
  bool is_stdlib = false;
};

struct NamedGlobal {
  const syntax::ConstantDeclaration* declaration = nullptr;
  GlobalId id;
  bool is_stdlib = false;
  Progress progress = Progress::waiting;
};

struct Environment {
  Environment(Program& target, Diagnostics& reports)
      : program(target), diagnostics(reports), types(target.types) {}

  Program& program;
  Diagnostics& diagnostics;
  TypeLattice types;

  std::map<std::string, NamedType> type_names;
  std::map<std::string, std::vector<Constructor>> constructors;  ///< At most one of each type for a name.
  std::map<std::string, NamedFunction> user_functions;
  std::map<std::string, NamedFunction> stdlib_functions;
  std::map<std::string, NamedGlobal> globals;
  int depth = 0;  ///< Of the types or expressions in progress, across declarations worked out on demand.

  /// A user's function hides one of the stdlib, except from the stdlib itself. Null if there is none.
  const NamedFunction* find_function(const std::string& name, bool from_stdlib) const;
  /// The stdlib does not see a user's constructors.
  std::vector<Constructor*> find_constructors(const std::string& name, bool from_stdlib);
  const Function& signature(const NamedFunction& function) const;
  /// A copy, because the type table moves as it grows.
  ConstructorType shape_of(const Constructor& constructor) const;
  std::vector<std::string> constructor_names(TypeId type) const;

  /// Stands for an expression whose error has been reported.
  Expr invalid() const;
  Diagnostic& report_duplicate(const std::string& what, const syntax::Name& name, Span first);
  /// `type`, or `unknown` after an error if it is too large to work with.
  TypeId bounded(TypeId type, Span span);
};

template <class Named>
std::vector<std::string> names_in(const std::vector<Named>& items) {
  std::vector<std::string> names;
  for (const Named& item : items) names.push_back(item.name);
  return names;
}

template <class Entry>
std::vector<std::string> names_in(const std::map<std::string, Entry>& table) {
  std::vector<std::string> names;
  for (const auto& entry : table) names.push_back(entry.first);
  return names;
}

}  // namespace agw::compiler::typing
