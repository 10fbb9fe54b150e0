// The back end that evaluates actions at once, with no C++ compiler.
#pragma once

#include <memory>
#include <span>

#include "agw/detail/evaluate/evaluator.hpp"
#include "compiler/forms/actions/action.hpp"
#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler {

/// Threads may share one. Extern functions are called through the context's InterpretedExterns.
class Interpreter final : public Evaluator {
 public:
  /// The program must outlive the interpreter, and stay where it is.
  Interpreter(const Program& program, const Actions& actions);
  ~Interpreter() override;

  bool run(ActionId action, Frame& frame) const override;
  StackLoop stack_loop() const override;
  Value initial_value(GlobalId global, Context& context) const override;

  /// Starts a new count of steps. Globals come from the context. Throws Failure or LimitReached.
  Value call(FunctionId function, std::span<const Value> arguments, Context& context) const;

 private:
  struct Code;
  std::unique_ptr<const Code> code_;
};

/// The value of an expression that reads nothing but the program's functions and the context's globals.
/// Its cost does not depend on the rest of the program. Throws Failure or LimitReached.
Value evaluate(const Program& program, const Expr& expression, Context& context);

}  // namespace agw::compiler
