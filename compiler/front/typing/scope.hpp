// What an expression can read besides its own variables and the program: children, `self`, a block's `let`s.
#pragma once

#include <string>
#include <vector>

#include "compiler/forms/expression/expression.hpp"
#include "compiler/front/syntax/name.hpp"

namespace agw::compiler {

/// The base class is the empty scope. A method that has reported an error returns `Typer::invalid()`.
/// Methods may call the Typer again. `self` arrives as the name "self".
class Scope {
 public:
  virtual ~Scope() = default;

  /// `owner.member`, which covers `span`. Null if `owner` is neither a child nor a `self` that exists here.
  /// It is asked first: before a `.`, a child wins.
  virtual Expr member(const std::string& /*owner*/, const std::string& /*member*/, Span /*span*/) {
    return nullptr;
  }

  /// Tells the index what the two names of a `member` that was not null refer to.
  virtual void index_member(const syntax::Name& /*owner*/, const syntax::Name& /*member*/) {}

  /// A bare name, or null. It is asked after the expression's own variables, and before constants and
  /// constructors.
  virtual Expr variable(const std::string& /*name*/, Span /*span*/) { return nullptr; }

  /// Whether `variable` is known to give a function value. It reads nothing, since in `let n = n(xs);` the
  /// name of the call is a function's.
  virtual bool holds_function(const std::string& /*name*/) const { return false; }

  /// The last resort for a bare name that means nothing. Returns whether it has reported an error, as it
  /// should for the name of a child or of an attribute, or knows that one has been reported.
  virtual bool explain(const std::string& /*name*/, Span /*span*/) { return false; }

  /// Candidates for "did you mean": the bare names, and the names that may stand before a `.`.
  virtual std::vector<std::string> variables() const { return {}; }
  virtual std::vector<std::string> owners() const { return {}; }
};

}  // namespace agw::compiler
