#include "compiler/interpret/machine.hpp"

#include <algorithm>
#include <array>
#include <boost/container/small_vector.hpp>

#include "agw/detail/evaluate/guards.hpp"
#include "agw/detail/stack/stack_machine.hpp"
#include "agw/detail/stack/trace_recorder.hpp"
#include "agw/detail/surroundings/surroundings.hpp"
#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/numbers.hpp"
#include "compiler/interpret/interpreted_externs.hpp"

namespace agw::compiler::interpret {
namespace {

/// The operands of a primitive, side by side. They are borrowed, and so never destroyed.
union BorrowedOperands {
  Value values[3];

  BorrowedOperands(const Value& first, const Value& second, const Value& third)
      : values{Value::from_word(first.word()), Value::from_word(second.word()),
               Value::from_word(third.word())} {}
  ~BorrowedOperands() {}
};

/// Runs one routine at a time. Its stacks take no memory from the heap unless calls nest deeply.
class Machine {
 public:
  Machine(const Bytecode& code, Context& context)
      : code_(code),
        context_(context),
        spaces_{nullptr, nullptr, nullptr, nullptr, code.constants.data(), context.globals.data()} {
    enter(0, 0);
  }

  /// False if a condition fails. It leaves no object in a register. The outputs must hold none when it
  /// starts.
  [[gnu::always_inline]] bool reduce(const Routine& action, const Frame& frame) {
    prepare(action, frame);
    const Instruction* const rest = run_without_objects(code_.instructions.data() + action.entry);
    return rest == nullptr || run_and_clear(rest, action.registers);
  }

  bool act(const Routine& action, const Frame& frame) {
    prepare(action, frame);
    referee_ = frame.referee;
    return run(code_.instructions.data() + action.entry) != nullptr;
  }

  Value evaluate(const Routine& function, std::span<const Value> arguments) {
    enter(0, function.registers);
    std::copy(arguments.begin(), arguments.end(), registers());
    return *run(code_.instructions.data() + function.entry);
  }

 private:
  struct Caller {
    const Instruction* call;
    std::size_t base;
    std::uint32_t register_count;
  };

  Value* registers() { return const_cast<Value*>(spaces_[static_cast<std::size_t>(Space::registers)]); }

  /// It copies what it needs, so that the stack's loop never has to build the frame in memory.
  [[gnu::always_inline]] void prepare(const Routine& action, const Frame& frame) {
    if (action.registers > registers_.size()) [[unlikely]]
      enter(0, action.registers);
    spaces_[static_cast<std::size_t>(Space::out)] = frame.out;
    spaces_[static_cast<std::size_t>(Space::kept)] = frame.kept;
    spaces_[static_cast<std::size_t>(Space::incoming)] = frame.incoming;
    if (action.reads_boundaries) boundaries_ = {frame.begin, frame.end, frame.child_begin, frame.child_end};
  }

  const Instruction* run_without_objects(const Instruction* next);
  bool run_and_clear(const Instruction* next, std::uint32_t register_count);

  /// Runs up to an instruction that ends the outermost routine, and gives where its result lies. That of an
  /// action only has to differ from null, which stands for a false condition.
  const Value* run(const Instruction* next);

  const Value& read(Slot slot) const { return spaces_[static_cast<std::size_t>(slot.space)][slot.index]; }
  const Value& first(const Instruction& instruction) const { return read(instruction.operands[0]); }
  const Value& second(const Instruction& instruction) const { return read(instruction.operands[1]); }
  /// Only for the spaces that may be written, which are not const objects.
  Value& at(Slot slot) { return const_cast<Value&>(read(slot)); }

  template <auto operation>
  [[gnu::always_inline]] void binary(const Instruction& instruction) {
    at(instruction.target) = operation(first(instruction), second(instruction));
  }

  const Instruction* jump(const Instruction& instruction) const {
    return code_.instructions.data() + instruction.destination;
  }
  const Instruction* jump_if(const Instruction& instruction, bool truth) const {
    return truth == instruction.sense ? jump(instruction) : &instruction + 1;
  }

  [[gnu::always_inline]] std::size_t offset(Slot slot) const {
    if (slot.space == Space::boundaries) return boundaries_[slot.index];
    return static_cast<std::size_t>(read(slot).small_integer());
  }
  [[gnu::always_inline]] std::string_view text(const Instruction& instruction) const {
    return context_.input->view(offset(instruction.operands[0]), offset(instruction.operands[1]));
  }

  void enter(std::size_t base, std::uint32_t register_count) {
    if (registers_.size() < base + register_count) registers_.resize(base + register_count);
    base_ = base;
    register_count_ = register_count;
    spaces_[static_cast<std::size_t>(Space::registers)] = registers_.data() + base;
  }

  Value apply(const Instruction& instruction) const;
  Value read_input(const Instruction& instruction) const;
  const Instruction* next_element(const Instruction& instruction);
  const Instruction* call(const Instruction& instruction);
  const Instruction* tail_call(const Instruction& instruction);
  Value call_extern(const Instruction& instruction);
  const Instruction* give(const Instruction& instruction);
  bool tolerates(const Instruction& instruction);

  const Bytecode& code_;
  Context& context_;
  Referee* referee_ = nullptr;
  std::array<std::size_t, 4> boundaries_{};
  const Value* spaces_[static_cast<std::size_t>(Space::boundaries)];
  std::size_t base_ = 0;
  std::uint32_t register_count_ = 0;
  boost::container::small_vector<Value, 256> registers_;
  boost::container::small_vector<Caller, 32> callers_;
};

Value Machine::apply(const Instruction& instruction) const {
  const BorrowedOperands operands(first(instruction), second(instruction), read(instruction.operands[2]));
  return instruction.primitive->apply(operands.values, *code_.types, TypeId(instruction.index));
}

Value Machine::read_input(const Instruction& instruction) const {
  const Input* input = context_.input;
  const std::size_t begin = offset(instruction.operands[0]);
  switch (instruction.opcode) {
    case Opcode::line:
      return Value::integer(static_cast<std::int64_t>(input->line(begin)));
    case Opcode::column:
      return Value::integer(static_cast<std::int64_t>(input->column(begin)));
    case Opcode::text:
      return input->text(begin, offset(instruction.operands[1]));
    case Opcode::shown_offset:
      return Value::integer(static_cast<std::int64_t>(input->shown_offset(begin)));
    case Opcode::before:
      return text_before(context_, begin);
    case Opcode::comments:
      return comments_before(context_, begin);
    case Opcode::rat_of_text:
      return rat_of_text(text(instruction));
    case Opcode::float_of_text:
      return float_of_text(text(instruction));
    default:
      return Value::integer(static_cast<std::int64_t>(begin));
  }
}

const Instruction* Machine::next_element(const Instruction& instruction) {
  const Value& list = first(instruction);
  const std::int64_t position = second(instruction).small_integer();
  if (static_cast<std::size_t>(position) == collection_size(list)) return jump(instruction);
  count_step(context_);
  at(instruction.target) = list_element(list, static_cast<std::size_t>(position));
  at(instruction.operands[1]) = Value::integer(position + 1);
  return &instruction + 1;
}

const Instruction* Machine::call(const Instruction& instruction) {
  const CompiledFunction& callee = code_.functions[instruction.index];
  count_call(context_, callee.name.c_str(), callers_.size());
  callers_.push_back({&instruction, base_, register_count_});
  enter(base_ + instruction.operands[0].index, callee.routine.registers);
  return code_.instructions.data() + callee.routine.entry;
}

const Instruction* Machine::tail_call(const Instruction& instruction) {
  const CompiledFunction& callee = code_.functions[instruction.index];
  count_step(context_, callee.name.c_str());
  Value* arguments = registers() + instruction.operands[0].index;
  if (arguments != registers()) std::move(arguments, arguments + instruction.count, registers());
  enter(base_, std::max(register_count_, callee.routine.registers));
  return code_.instructions.data() + callee.routine.entry;
}

Value Machine::call_extern(const Instruction& instruction) {
  const auto* externs = dynamic_cast<const InterpretedExterns*>(context_.externs);
  if (externs == nullptr) {
    throw Failure{"`" + to_std_string(second(instruction)) +
                  "` is an extern function, which only a linked C++ program can call"};
  }
  return externs->call(ExternId(instruction.index),
                       {registers() + instruction.operands[0].index, instruction.count});
}

const Instruction* Machine::give(const Instruction& instruction) {
  Value result = first(instruction);
  std::generate_n(registers(), register_count_, [] { return Value(); });
  const Caller caller = callers_.back();
  callers_.pop_back();
  enter(caller.base, caller.register_count);
  at(caller.call->target) = std::move(result);
  return caller.call + 1;
}

bool Machine::tolerates(const Instruction& instruction) {
  const Frame frame{.context = context_, .referee = referee_};
  const ConditionId condition(instruction.index);
  if (!instruction.sense) return frame.tolerates(condition);
  const std::uint32_t register_count = register_count_;
  const bool verdict = frame.tolerates(condition, [&] { return *run(&instruction + 1); });
  // The message may have failed in the middle of a call.
  callers_.clear();
  enter(0, register_count);
  return verdict;
}

const Value* Machine::run(const Instruction* next) {
  for (;;) {
    const Instruction& now = *next++;
    switch (now.opcode) {
      case Opcode::copy:
        at(now.target) = first(now);
        break;
      case Opcode::primitive:
        at(now.target) = apply(now);
        break;
      case Opcode::int_add:
        binary<int_add>(now);
        break;
      case Opcode::int_subtract:
        binary<int_subtract>(now);
        break;
      case Opcode::int_multiply:
        binary<int_multiply>(now);
        break;
      case Opcode::int_divide:
        binary<int_divide>(now);
        break;
      case Opcode::int_remainder:
        binary<int_remainder>(now);
        break;
      case Opcode::rat_add:
        binary<rat_add>(now);
        break;
      case Opcode::rat_subtract:
        binary<rat_subtract>(now);
        break;
      case Opcode::rat_multiply:
        binary<rat_multiply>(now);
        break;
      case Opcode::construct:
        at(now.target) = Value::record(now.index, {&first(now), now.count});
        break;
      case Opcode::field:
        at(now.target) = first(now).member(now.index);
        break;

      case Opcode::int_of_text:
        at(now.target) = int_of_text(text(now));
        break;
      case Opcode::source:
        at(now.target) = source_between(context_, first(now), second(now));
        break;
      case Opcode::ask_tree:
        at(now.target) = ask_tree(context_, static_cast<TreeQuery>(now.count), now.index, first(now));
        break;
      case Opcode::offset:
      case Opcode::shown_offset:
      case Opcode::before:
      case Opcode::comments:
      case Opcode::line:
      case Opcode::column:
      case Opcode::text:
      case Opcode::rat_of_text:
      case Opcode::float_of_text:
        at(now.target) = read_input(now);
        break;

      case Opcode::jump:
        next = jump(now);
        break;
      case Opcode::jump_if:
        next = jump_if(now, first(now).as_bool());
        break;
      case Opcode::jump_if_tag:
        next = jump_if(now, first(now).tag() == now.index);
        break;
      case Opcode::jump_if_equal:
        next = jump_if(now, equal(first(now), second(now)));
        break;
      case Opcode::jump_if_less:
        next = jump_if(now, is_less(first(now), second(now)));
        break;
      case Opcode::next_element:
        next = next_element(now);
        break;

      case Opcode::call:
        next = call(now);
        break;
      case Opcode::tail_call:
        next = tail_call(now);
        break;
      case Opcode::call_extern:
        at(now.target) = call_extern(now);
        break;
      case Opcode::give:
        if (callers_.empty()) return &first(now);
        next = give(now);
        break;
      case Opcode::fail:
        throw Failure{to_std_string(first(now))};
      case Opcode::accept:
        return registers();
      case Opcode::object:
        if (!tolerates(now)) return nullptr;
        next = jump(now);
        break;
      default:
        __builtin_unreachable();
    }
  }
}

/// Runs simple instructions for as long as none has written an object, so that a write has nothing to
/// release. Gives the next one, or null if the action has ended.
[[gnu::always_inline]] inline const Instruction* Machine::run_without_objects(const Instruction* next) {
  for (;; ++next) {
    const Instruction& now = *next;
    const auto write = [&](Value value) __attribute__((always_inline)) {
      return !(new (&at(now.target)) Value(std::move(value)))->is_object();
    };
    switch (now.opcode) {
      case Opcode::copy:
        if (write(first(now))) continue;
        break;
      case Opcode::primitive:
        if (write(apply(now))) continue;
        break;
      case Opcode::int_add:
        if (write(int_add(first(now), second(now)))) continue;
        break;
      case Opcode::int_subtract:
        if (write(int_subtract(first(now), second(now)))) continue;
        break;
      case Opcode::int_multiply:
        if (write(int_multiply(first(now), second(now)))) continue;
        break;
      case Opcode::int_remainder:
        if (write(int_remainder(first(now), second(now)))) continue;
        break;
      case Opcode::int_of_text:
        if (write(int_of_text(text(now)))) continue;
        break;
      case Opcode::accept:
        return nullptr;
      default:
        return next;
    }
    return next + 1;
  }
}

bool Machine::run_and_clear(const Instruction* next, std::uint32_t register_count) {
  const bool accepts = run(next) != nullptr;
  for (Value& value : std::span(registers(), register_count)) value = Value();
  return accepts;
}

void run_copies(const Instruction* next, Frame& frame) {
  for (; next->opcode == Opcode::copy; ++next) {
    const Slot source = next->operands[0];
    frame.out[next->target.index] = (source.space == Space::kept ? frame.kept : frame.incoming)[source.index];
  }
}

template <class Recorder>
StackExit run_stack_with(const Bytecode& code, Stack& stack, Recorder recorder) {
  Machine machine(code, stack.context);
  const StackRule* const rules = stack.automaton.rules.data();
  const Routine* const actions = code.actions.data();
  Value* const out = stack.out.data();
  return StackMachine(stack, recorder)
      .run([&](auto& stack_machine, std::uint32_t id) __attribute__((always_inline)) {
        const StackRule& rule = rules[id];
        return stack_machine.reduce(
            id, rule.shape, static_cast<bool>(rule.action),
            out, [&](Frame & frame) __attribute__((always_inline)) {
              return machine.reduce(actions[rule.action.index], frame);
            });
      });
}

}  // namespace

bool run_action(const Bytecode& code, const Routine& action, Frame& frame) {
  const Instruction* entry = code.instructions.data() + action.entry;
  if (action.only_copies) {
    run_copies(entry, frame);
    return true;
  }
  return Machine(code, frame.context).act(action, frame);
}

StackExit run_stack_loop(const Bytecode& code, Stack& stack) {
  return stack.forest == nullptr ? run_stack_with(code, stack, NoRecorder())
                                 : run_stack_with(code, stack, TraceRecorder(stack));
}

Value run_function(const Bytecode& code, const Routine& function, std::span<const Value> arguments,
                   Context& context) {
  return Machine(code, context).evaluate(function, arguments);
}

}  // namespace agw::compiler::interpret
