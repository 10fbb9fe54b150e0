// What the declarations of a grammar have named: types, constructors, functions and constants.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "compiler/forms/expression/build.hpp"
#include "compiler/front/names/gaps.hpp"
#include "compiler/front/names/name_index.hpp"
#include "compiler/front/syntax/tree.hpp"
#include "compiler/front/typing/nodes.hpp"
#include "compiler/front/typing/type_lattice.hpp"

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
  TypeVariables variables;
};

/// A constant default is written out wherever it is used. Any other is a function without parameters.
struct FieldDefault {
  const syntax::Expression* source = nullptr;  ///< Null if the field has no default.
  Expr constant;
  FunctionId function;
};

struct Constructor {
  TypeId type;  ///< Of a generic type, the origin of its instances.
  std::uint32_t tag = 0;
  Span span;
  bool is_stdlib = false;
  std::vector<FieldDefault> defaults;
  TypeVariables variables;
};

struct NamedFunction {
  const syntax::FunctionDeclaration* declaration = nullptr;
  FunctionId function;  ///< Exactly one of these two is present.
  ExternId external;
  TypeVariables variables;
  bool is_stdlib = false;
  FunctionId fallback;  ///< The body of an `extern fun`. Then `function` chooses between that and the C++.
};

struct NamedGlobal {
  const syntax::ConstantDeclaration* declaration = nullptr;
  GlobalId id;
  bool is_stdlib = false;
  Progress progress = Progress::waiting;
};

/// A function that is written as a value. Its body reads no other variables than these.
struct Lambda {
  std::string name;               ///< Empty for a `fun(...) => ...`.
  std::vector<TypeId> named_for;  ///< The types of the parameters for which that name was resolved.
  std::vector<Local> captures;
  std::vector<Local> parameters;
  Expr body;
  Span span;
};

/// The state of the trials in progress: see trial.hpp.
struct Trials {
  Diagnostics* lasting = nullptr;  ///< What was reported before the outermost. Null outside a trial.
  bool follow_error = false;
  std::size_t repeats = 0;
};

/// The declarations of one kind. A user's hides one of the stdlib, except from the stdlib itself, so that an
/// addition to the stdlib breaks no grammar.
template <class Entry>
struct Declared {
  std::map<std::string, Entry> by_user;
  std::map<std::string, Entry> by_stdlib;

  std::map<std::string, Entry>& side(bool is_stdlib) { return is_stdlib ? by_stdlib : by_user; }

  /// Null if there is none.
  Entry* find(const std::string& name, bool from_stdlib) {
    if (const auto own = by_user.find(name); !from_stdlib && own != by_user.end()) return &own->second;
    const auto imported = by_stdlib.find(name);
    return imported == by_stdlib.end() ? nullptr : &imported->second;
  }

  /// For messages and generated code, where one that is hidden must leave the name to the user's.
  std::string shown_name(const std::string& name, bool is_stdlib) const {
    return is_stdlib && by_user.contains(name) ? "std." + name : name;
  }
};

struct Environment {
  Environment(Program& target, Diagnostics& reports, const Gaps& unread, NameIndex* names)
      : program(target), diagnostics(reports), gaps(unread), index(names), types(target.types) {}

  Program& program;
  Diagnostics& diagnostics;
  const Gaps& gaps;
  NameIndex* index;  ///< Null unless an analysis was asked for.
  TypeLattice types;

  Declared<NamedType> type_names;
  std::map<std::string, std::vector<Constructor>> constructors;  ///< At most one of each type for a name.
  Declared<NamedFunction> functions;
  Declared<NamedFunction> namesakes;  ///< The second of two functions of one name: see callee.hpp.
  Declared<NamedGlobal> globals;
  std::deque<Lambda> lambdas;
  std::map<std::pair<TypeId, TypeId>, FunctionId>
      conversions;  ///< From one instance of a generic type to another.
  NodeDeclarations nodes;
  Trials trials;
  bool has_reported_runaway = false;
  int depth = 0;  ///< Of the types or expressions in progress, across declarations worked out on demand.

  /// The stdlib does not see a user's constructors.
  std::vector<Constructor*> find_constructors(const std::string& name, bool from_stdlib);
  const Function& signature(const NamedFunction& function) const;
  /// A copy, because the type table moves as it grows.
  ConstructorType shape_of(const Constructor& constructor) const;
  std::vector<std::string> constructor_names(TypeId type) const;

  /// These record in the index, if there is one.
  void index_use(const syntax::Name& name, Span definition) const {
    if (index) index->refer(name.span, definition);
  }
  void index_type(Span definition, TypeId type) const {
    if (index) index->set_type(definition, program.types, type);
  }
  void index_variable(const Local& variable, const syntax::Name& name) const {
    if (index) index->bind(variable, name, program.types);
  }

  bool has_errors() const { return diagnostics.error_count() > 0 || trials.follow_error || types.runaway(); }
  /// Once, if the instances of a generic type have passed a limit.
  void report_runaway_type();
  /// Stands for an expression whose error has been reported.
  Expr invalid() const;
  Diagnostic& report_duplicate(const std::string& what, const syntax::Name& name, Span first);
  /// `type`, or `unknown` after an error if it is too large to work with.
  TypeId bounded(TypeId type, Span span);
};

std::vector<TypeId> parameter_types(const Function& function);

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

template <class Entry>
std::vector<std::string> names_in(const Declared<Entry>& declared) {
  std::vector<std::string> names = names_in(declared.by_user);
  for (const auto& entry : declared.by_stdlib) names.push_back(entry.first);
  return names;
}

}  // namespace agw::compiler::typing
