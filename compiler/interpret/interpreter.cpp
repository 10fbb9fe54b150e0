#include "compiler/interpret/interpreter.hpp"

#include "agw/detail/stack/stack.hpp"
#include "agw/limit_scope.hpp"
#include "compiler/interpret/assembler.hpp"
#include "compiler/interpret/machine.hpp"

namespace agw::compiler {
namespace {

using interpret::Bytecode;
using interpret::Routine;

Value run_afresh(const Bytecode& code, const Routine& routine, std::span<const Value> arguments,
                 Context& context) {
  const NumberBitsScope bits(context.limits.number_bits);
  context.steps = 0;
  return run_function(code, routine, arguments, context);
}

}  // namespace

struct Interpreter::Code {
  Bytecode bytecode;  ///< Its functions and actions are numbered as the program's are.
  IdVector<GlobalId, Routine> globals;
};

Interpreter::Interpreter(const Program& program, const Actions& actions) {
  auto code = std::make_unique<Code>();
  interpret::Assembler assembler(program);
  for (const FunctionId function : program.functions.ids()) assembler.request(function);
  for (const Action& action : actions) assembler.add_action(action);
  for (const Global& global : program.globals) code->globals.add(assembler.add_expression(global.value));
  code->bytecode = assembler.finish();
  code_ = std::move(code);
}

Interpreter::~Interpreter() = default;

bool Interpreter::run(ActionId action, Frame& frame) const {
  return run_action(code_->bytecode, code_->bytecode.actions[action.index], frame);
}

Evaluator::StackLoop Interpreter::stack_loop() const {
  return [](Stack& stack) {
    return run_stack_loop(static_cast<const Interpreter&>(*stack.evaluator).code_->bytecode, stack);
  };
}

Value Interpreter::initial_value(GlobalId global, Context& context) const {
  return run_afresh(code_->bytecode, code_->globals[global], {}, context);
}

Value Interpreter::call(FunctionId function, std::span<const Value> arguments, Context& context) const {
  return run_afresh(code_->bytecode, code_->bytecode.functions[function.index].routine, arguments, context);
}

Value evaluate(const Program& program, const Expr& expression, Context& context) {
  if (expression->kind == ExprKind::constant) return expression->value;
  const ValueLimitScope scope(context.limits);
  interpret::Assembler assembler(program);
  const Routine routine = assembler.add_expression(expression);
  return run_afresh(assembler.finish(), routine, {}, context);
}

}  // namespace agw::compiler
