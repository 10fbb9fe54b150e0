// The register code that the interpreter runs.
//
// An instruction reads its operands where they lie, and writes its target after it has read them all. So
// `value = a.value + b.value` is one instruction, with no register and no copy.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "compiler/forms/expression/primitive.hpp"

namespace agw::compiler::interpret {

/// Only the first two are ever written. A boundary is no Value, and only serves as an offset.
enum class Space : std::uint32_t { registers, out, kept, incoming, constants, globals, boundaries };

struct Slot {
  Space space = Space::registers;
  std::uint32_t index = 0;

  friend bool operator==(Slot, Slot) = default;
};

/// `a` and `b` are the first two operands.
enum class Opcode : std::uint8_t {
  copy,
  primitive,  ///< `primitive`, whose first operand has the type `index`.
  int_add,
  int_subtract,
  int_multiply,
  int_divide,
  int_remainder,
  rat_add,
  rat_subtract,
  rat_multiply,
  construct,  ///< A record with the tag `index`, from `count` registers that start at `a`.
  field,      ///< The member `index` of `a`.

  // These read the input at the offset `a`, or from `a` to `b`.
  offset,
  line,
  column,
  text,
  shown_offset,
  before,
  comments,
  int_of_text,
  rat_of_text,
  float_of_text,
  source,    ///< The input between the ints `a` and `b`, which it checks.
  ask_tree,  ///< The query `count` with the number `index`, about `a`.

  // These go to `destination`: the tests, if their truth equals `sense`.
  jump,
  jump_if,
  jump_if_tag,  ///< Whether `a` has the tag `index`.
  jump_if_equal,
  jump_if_less,
  next_element,  ///< Of the list `a`, at the position in the register `b`, which advances. Jumps at the end.

  call,         ///< The routine `index`, whose registers start at `a` with its arguments.
  tail_call,    ///< Likewise, but the arguments move down, and the callee takes this routine's place.
  call_extern,  ///< The extern function `index`, named `b`, on `count` registers that start at `a`.
  give,         ///< Returns `a`.
  fail,         ///< With the message `a`.
  accept,       ///< Ends an action.
  /// The condition `index` is false. Ends the action, or goes to `destination` if it is tolerated. If `sense`
  /// is true, the next instructions give the message.
  object,
};

struct Instruction {
  Opcode opcode = Opcode::copy;
  bool sense = false;
  std::uint32_t index = 0;
  std::uint32_t count = 0;
  std::uint32_t destination = 0;
  Slot target;
  std::array<Slot, 3> operands;
  const Primitive* primitive = nullptr;
};

/// An action, a function or a closed expression.
struct Routine {
  std::uint32_t entry = 0;
  std::uint32_t registers = 0;
  bool reads_boundaries = false;
  bool only_copies = false;  ///< From kept and incoming values to the outputs, and then `accept`.
};

struct CompiledFunction {
  Routine routine;
  std::string name;
};

struct Bytecode {
  const TypeTable* types = nullptr;
  std::vector<Instruction> instructions;
  std::vector<Value> constants;
  std::vector<CompiledFunction> functions;
  std::vector<Routine> actions;
};

}  // namespace agw::compiler::interpret
