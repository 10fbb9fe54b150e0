// Types one expression and rewrites it, with expected types flowing down and inferred ones flowing up.
#pragma once

#include <string>
#include <vector>

#include "compiler/front/typing/environment.hpp"
#include "compiler/front/typing/scope.hpp"

namespace agw::compiler::typing {

/// What the place of an expression says about its type. A required type is checked as deep inside the
/// expression as it can be, so that an error points at the part that is wrong. Any other is a hint, which
/// chooses among constructors of one name.
struct Expected {
  TypeId type;
  bool required = false;
};

/// Holds the variables that are in scope. The forms that need more than a few lines have files of their own,
/// and come back here for their parts.
class Elaborator {
 public:
  Elaborator(Environment& declared, Scope& scope, bool is_stdlib = false, TypeVariables type_variables = {});

  Environment& environment;
  TypeLattice& types;
  const bool in_stdlib;
  std::vector<Local> locals;  ///< The innermost last.

  /// The result has the expression's span.
  Expr elaborate(const syntax::Expression& expression, Expected expected = {});
  Expr check(const syntax::Expression& expression, TypeId type) {
    return elaborate(expression, {type, true});
  }
  TypeId resolve(const syntax::Type& type);

  /// What `whole` expects of its argument at `position`, if it is, or is an option of, a type of that kind.
  Expected expected_part(Expected whole, TypeKind kind, std::size_t position = 0) const;
  /// The function type that is expected, perhaps within an option. Absent if none is.
  TypeId expected_function(Expected expected) const;
  /// Whether a call of this name means a variable or a constant, because that is a function value.
  bool holds_function(const std::string& name) const;
  /// Of the constants and variables that a bare name can mean here.
  bool names_value(const std::string& name) const;
  Diagnostic& error(std::string code, Span span, std::string message);

 private:
  Expr dispatch(const syntax::Expression& expression, Expected expected);
  Expr elaborate_if(const syntax::IfExpression& choice, Expected expected);
  Expr elaborate_name(const syntax::Name& name, Expected expected, bool before_dot = false);
  Expr elaborate_declared_name(const syntax::Name& name, Expected expected, bool before_dot);
  Expr elaborate_self(Span span);
  Expr elaborate_field(const syntax::FieldExpression& access, Span span);
  bool scope_explains(const std::string& name, Span span);
  void report_undefined(const syntax::Name& name, Expected expected, bool before_dot);

  Scope& scope_;
  TypeVariables type_variables_;
};

/// Keeps variables in scope while it lives.
class LocalScope {
 public:
  explicit LocalScope(Elaborator& elaborator) : locals_(elaborator.locals), outer_size_(locals_.size()) {}
  LocalScope(const LocalScope&) = delete;
  LocalScope& operator=(const LocalScope&) = delete;
  ~LocalScope() { locals_.resize(outer_size_); }

  void add(const std::vector<Local>& variables) {
    locals_.insert(locals_.end(), variables.begin(), variables.end());
  }

 private:
  std::vector<Local>& locals_;
  std::size_t outer_size_;
};

}  // namespace agw::compiler::typing
