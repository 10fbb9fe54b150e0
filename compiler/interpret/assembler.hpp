// Translates expressions into register code.
#pragma once

#include <unordered_map>
#include <vector>

#include "compiler/forms/actions/action.hpp"
#include "compiler/interpret/bytecode.hpp"

namespace agw::compiler::interpret {

class Assembler {
 public:
  explicit Assembler(const Program& program);

  /// They are numbered in this order.
  void add_action(const Action& action);
  Routine add_expression(const Expr& closed);
  /// Its position in `Bytecode::functions`. They are numbered in the order of the first request.
  std::uint32_t request(FunctionId function);

  /// Translates the functions that were requested or are called, and gives up the code.
  Bytecode finish();

 private:
  /// The jumps that still wait for one destination.
  using Label = std::vector<std::uint32_t>;
  /// Frees the registers and unbinds the locals that were added in its lifetime.
  class Scope;

  Routine translate_function(const Function& function);
  void begin_routine();
  void check(const Statement& condition);

  /// The target is written last, so the expression may read it.
  void compute(const Expr& expression, Slot target);
  void compute_node(const Expr& expression, Slot target);
  /// Where the value lies. A register that this takes is held to the end of the scope.
  Slot operand(const Expr& expression);
  Slot offset(const Expr& expression);
  /// Computes the expressions into new, adjacent registers, and gives the first.
  Slot adjacent(const std::vector<Expr>& expressions);
  /// Jumps if the test's truth equals `sense`.
  void branch(const Expr& test, bool sense, Label& label);
  void branch_on_node(const Expr& test, bool sense, Label& label);
  /// Returns the value from a function.
  void give(const Expr& expression);
  void give_node(const Expr& expression);

  template <class IfTrue, class IfFalse>
  void fork(const Expr& test, IfTrue if_true, IfFalse if_false);
  void decide(const Expr& test, Slot target);
  void construct(const Expression& record, Slot target);
  void choose(const Expression& conditional, Slot target);
  void apply(const Expression& application, Slot target);
  void read_input(Opcode opcode, const Expression& place, Slot target);
  void fold(const Expression& loop, Slot target);
  void call(Opcode opcode, const Expression& call, Slot target);
  void call_extern(const Expression& call, Slot target);
  void fail(const std::string& message);

  Slot fresh_register();
  Slot constant(Value value);
  void bind(std::uint32_t local, Slot slot) { locals_.emplace_back(local, slot); }
  void copy(Slot source, Slot target);
  void emit(const Instruction& instruction) { code_.instructions.push_back(instruction); }
  void emit_jump(const Instruction& instruction, Label& label);
  void place(const Label& label);
  std::uint32_t here() const { return static_cast<std::uint32_t>(code_.instructions.size()); }

  const Program& program_;
  Bytecode code_;
  std::vector<FunctionId> requested_;
  std::unordered_map<std::uint32_t, std::uint32_t> positions_;

  Routine routine_;
  std::uint32_t free_register_ = 0;
  std::vector<std::pair<std::uint32_t, Slot>> locals_;  ///< The innermost is the last.
};

}  // namespace agw::compiler::interpret
