// Types the expressions of a grammar, and rewrites them into the small language of `Expr`.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/grammar/grammar.hpp"
#include "compiler/front/names/gaps.hpp"
#include "compiler/front/syntax/tree.hpp"
#include "compiler/front/typing/scope.hpp"

namespace agw::compiler {

namespace typing {
class Defunctionaliser;
struct Environment;
}  // namespace typing

struct TypedModule {
  const syntax::Module* syntax = nullptr;
  bool is_stdlib = false;
};

/// A variable of a pattern, and the part of the subject that it stands for.
struct Binding {
  std::string name;
  Span span;
  Expr value;
};

/// No method returns a null Expr. After an error the result has the type `unknown`, which fits everywhere, so
/// that one mistake makes one message.
class Typer {
 public:
  /// All four must outlive the Typer, and stay where they are. The index may be null.
  Typer(Program& program, Diagnostics& diagnostics, const Gaps& gaps, NameIndex* index);
  ~Typer();

  /// Adds every `type`, `fun`, `extern fun`, `const` and `param`, and checks their bodies. Call it once,
  /// first. `start` is the default start symbol, whose nodes `load` gives.
  void declare(const std::vector<TypedModule>& modules, const std::string& start = {});

  TypeId resolve(const syntax::Type& type);
  /// The names that types and patterns have so far taken for symbols or sets of them. The caller checks
  /// those.
  const std::vector<syntax::Name>& symbols_of_nodes() const;
  /// `node.span`.
  Expr span_of(const Expr& node);
  /// The `const` or `param` of that name, or an absent id.
  GlobalId find_global(const std::string& name) const;

  /// The result has exactly the type `expected`.
  Expr check(const syntax::Expression& expression, TypeId expected, Scope& scope);
  Expr check(const syntax::Expression& expression, TypeId expected);
  Expr infer(const syntax::Expression& expression, Scope& scope);

  /// `value` as an `expected`, or null if it does not widen to one. Reports nothing.
  Expr widen(const Expr& value, TypeId expected);
  /// Stands for an expression whose error has been reported.
  Expr invalid();
  /// Whether a reported error has left a part of the type unknown.
  bool stands_for_error(TypeId type) const;

  /// The variables that the pattern of a `let` binds. Needs no types, and reports nothing.
  std::vector<syntax::Name> variables_of(const syntax::Pattern& pattern) const;
  /// One binding for each of `variables_of(pattern)`, in that order. They read `subject` many times, so it
  /// should be a leaf. Each fails if the pattern does not fit.
  std::vector<Binding> destructure(const syntax::Pattern& pattern, const Expr& subject);

  /// For an attribute of that type. After an error its body is `invalid()`.
  Combiner combiner(const syntax::Combine& combine, TypeId type);

  /// A function that no name in the grammar refers to, such as the predicate of a test.
  FunctionId add_function(std::string name, const std::vector<Local>& parameters, Expr body, Span span);

 private:
  std::unique_ptr<typing::Environment> environment_;
  std::unique_ptr<typing::Defunctionaliser> defunctionaliser_;  ///< Every expression leaves through it.
};

}  // namespace agw::compiler
