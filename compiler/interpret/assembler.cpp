#include "compiler/interpret/assembler.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "agw/detail/platform/call_stack.hpp"
#include "compiler/forms/expression/idioms.hpp"

namespace agw::compiler::interpret {
namespace {

struct Shortcut {
  std::string_view primitive;
  Opcode opcode;
  bool negated = false;
  bool swapped = false;
};

constexpr Shortcut arithmetic[] = {
    {"int_add", Opcode::int_add},
    {"int_subtract", Opcode::int_subtract},
    {"int_multiply", Opcode::int_multiply},
    {"int_divide", Opcode::int_divide},
    {"int_remainder", Opcode::int_remainder},
    {"rat_add", Opcode::rat_add},
    {"rat_subtract", Opcode::rat_subtract},
    {"rat_multiply", Opcode::rat_multiply},
};

constexpr Shortcut numerals[] = {
    {"int_of_string", Opcode::int_of_text},
    {"rat_of_string", Opcode::rat_of_text},
    {"float_of_string", Opcode::float_of_text},
};

constexpr Shortcut comparisons[] = {
    {"equal", Opcode::jump_if_equal},
    {"not_equal", Opcode::jump_if_equal, true},
    {"is_less", Opcode::jump_if_less},
    {"is_greater_or_equal", Opcode::jump_if_less, true},
    {"is_greater", Opcode::jump_if_less, false, true},
    {"is_less_or_equal", Opcode::jump_if_less, true, true},
};

const Shortcut* find_shortcut(std::span<const Shortcut> shortcuts, const Expression& expression) {
  if (expression.kind != ExprKind::primitive) return nullptr;
  const auto found = std::ranges::find(shortcuts, expression.primitive->name, &Shortcut::primitive);
  return found == shortcuts.end() ? nullptr : &*found;
}

Opcode opcode_of(Place place) {
  if (place == Place::offset) return Opcode::shown_offset;
  if (place == Place::before) return Opcode::before;
  if (place == Place::comments) return Opcode::comments;
  return place == Place::text ? Opcode::text : place == Place::line ? Opcode::line : Opcode::column;
}

bool copies_an_input(const Instruction& instruction) {
  const Space source = instruction.operands[0].space;
  return instruction.opcode == Opcode::copy && instruction.target.space == Space::out &&
         (source == Space::kept || source == Space::incoming);
}

/// The output that is just this definition. Computing it there saves a register and a copy.
std::optional<Slot> output_of(const Action& action, const Statement& definition) {
  const auto defines_it = [&](const Statement& other) {
    return !other.condition && other.local == definition.local;
  };
  const auto output = std::ranges::find_if(action.outputs, [&](const Expr& candidate) {
    return candidate->kind == ExprKind::local && candidate->local() == definition.local;
  });
  if (output == action.outputs.end() || std::ranges::count_if(action.statements, defines_it) > 1) return {};
  return Slot{Space::out, static_cast<std::uint32_t>(output - action.outputs.begin())};
}

}  // namespace

class Assembler::Scope {
 public:
  explicit Scope(Assembler& owner)
      : owner_(owner), free_register_(owner.free_register_), locals_(owner.locals_.size()) {}
  Scope(const Scope&) = delete;
  ~Scope() {
    owner_.free_register_ = free_register_;
    owner_.locals_.resize(locals_);
  }

 private:
  Assembler& owner_;
  std::uint32_t free_register_;
  std::size_t locals_;
};

Assembler::Assembler(const Program& program) : program_(program) {
  code_.types = &program.types;
}

void Assembler::add_action(const Action& action) {
  begin_routine();
  for (const Statement& statement : action.statements) {
    if (statement.condition) {
      check(statement);
    } else if (const std::optional<Slot> output = output_of(action, statement)) {
      compute(statement.value, *output);
      bind(statement.local, *output);
    } else {
      bind(statement.local, operand(statement.value));
    }
  }
  for (std::uint32_t position = 0; position < action.outputs.size(); ++position) {
    compute(action.outputs[position], {Space::out, position});
  }
  routine_.only_copies =
      std::all_of(code_.instructions.begin() + routine_.entry, code_.instructions.end(), copies_an_input);
  emit({.opcode = Opcode::accept});
  code_.actions.push_back(routine_);
}

Routine Assembler::add_expression(const Expr& closed) {
  begin_routine();
  emit({.opcode = Opcode::give, .operands = {operand(closed)}});
  return routine_;
}

std::uint32_t Assembler::request(FunctionId function) {
  const auto [place, is_new] = positions_.try_emplace(function.index, requested_.size());
  if (is_new) requested_.push_back(function);
  return place->second;
}

Bytecode Assembler::finish() {
  while (code_.functions.size() < requested_.size()) {
    const Function& function = program_.functions[requested_[code_.functions.size()]];
    code_.functions.push_back({translate_function(function), function.name});
  }
  return std::move(code_);
}

Routine Assembler::translate_function(const Function& function) {
  begin_routine();
  for (const Parameter& parameter : function.parameters) bind(parameter.local, fresh_register());
  if (function.body) {
    give(function.body);
  } else {
    fail("`" + function.name + "` has no body");
  }
  return routine_;
}

void Assembler::begin_routine() {
  routine_ = {.entry = here()};
  free_register_ = 0;
  locals_.clear();
}

void Assembler::check(const Statement& condition) {
  const Scope scope(*this);
  Label passed;
  branch(condition.value, true, passed);
  emit_jump(
      {.opcode = Opcode::object, .sense = condition.message != nullptr, .index = condition.condition.index},
      passed);
  if (condition.message) emit({.opcode = Opcode::give, .operands = {operand(condition.message)}});
  place(passed);
}

void Assembler::compute(const Expr& expression, Slot target) {
  const Scope scope(*this);
  with_stack_room([&] { compute_node(expression, target); });
}

void Assembler::compute_node(const Expr& expression, Slot target) {
  const std::vector<Expr>& operands = expression->operands;
  switch (expression->kind) {
    case ExprKind::constant:
    case ExprKind::local:
    case ExprKind::global:
    case ExprKind::kept:
    case ExprKind::incoming:
      return copy(operand(expression), target);
    case ExprKind::let:
      bind(expression->local(), operand(operands[0]));
      return compute(operands[1], target);
    case ExprKind::conditional:
      return choose(*expression, target);
    case ExprKind::both:
    case ExprKind::either:
    case ExprKind::has_tag:
      return decide(expression, target);
    case ExprKind::primitive:
      return apply(*expression, target);
    case ExprKind::construct:
      return construct(*expression, target);
    case ExprKind::field:
      return emit({.opcode = Opcode::field,
                   .index = expression->member(),
                   .target = target,
                   .operands = {operand(operands[0])}});
    case ExprKind::call:
      return call(Opcode::call, *expression, target);
    case ExprKind::extern_call:
      return call_extern(*expression, target);
    case ExprKind::fold:
      return fold(*expression, target);
    case ExprKind::fail:
      return fail(expression->name);
    case ExprKind::from_tree:
      return emit({.opcode = Opcode::ask_tree,
                   .index = expression->query_number(),
                   .count = static_cast<std::uint32_t>(expression->query()),
                   .target = target,
                   .operands = {operand(operands[0])}});
    case ExprKind::boundary:
      return emit({.opcode = Opcode::offset, .target = target, .operands = {offset(expression)}});
    case ExprKind::from_input:
      if (is_source(*expression)) {
        return emit({.opcode = Opcode::source,
                     .target = target,
                     .operands = {operand(operands[0]), operand(operands[1])}});
      }
      return read_input(opcode_of(expression->place()), *expression, target);
    default:
      throw std::logic_error("an expression was not lowered: " + expression->name);
  }
}

Slot Assembler::operand(const Expr& expression) {
  switch (expression->kind) {
    case ExprKind::constant:
      return constant(expression->value);
    case ExprKind::global:
      return {Space::globals, expression->global().index};
    case ExprKind::kept:
      return {Space::kept, expression->slot()};
    case ExprKind::incoming:
      return {Space::incoming, expression->slot()};
    case ExprKind::local:
      for (auto binding = locals_.rbegin(); binding != locals_.rend(); ++binding) {
        if (binding->first == expression->local()) return binding->second;
      }
      throw std::logic_error("a local is not bound: " + expression->name);
    default:
      break;
  }
  const Slot slot = fresh_register();
  compute(expression, slot);
  return slot;
}

Slot Assembler::offset(const Expr& expression) {
  if (expression->kind != ExprKind::boundary) return operand(expression);
  routine_.reads_boundaries = true;
  return {Space::boundaries, static_cast<std::uint32_t>(expression->boundary())};
}

Slot Assembler::adjacent(const std::vector<Expr>& expressions) {
  const Slot first{Space::registers, free_register_};
  for (const Expr& expression : expressions) compute(expression, fresh_register());
  return first;
}

void Assembler::branch(const Expr& test, bool sense, Label& label) {
  const Scope scope(*this);
  with_stack_room([&] { branch_on_node(test, sense, label); });
}

void Assembler::branch_on_node(const Expr& test, bool sense, Label& label) {
  const std::vector<Expr>& operands = test->operands;
  if (is_negation(*test)) return branch(operands[0], !sense, label);

  if (test->kind == ExprKind::both || test->kind == ExprKind::either) {
    const bool decisive = test->kind == ExprKind::either;
    Label otherwise;
    branch(operands[0], decisive, decisive == sense ? label : otherwise);
    branch(operands[1], sense, label);
    return place(otherwise);
  }
  if (test->kind == ExprKind::has_tag) {
    const Slot record = operand(operands[0]);
    return emit_jump(
        {.opcode = Opcode::jump_if_tag, .sense = sense, .index = test->tag(), .operands = {record}}, label);
  }
  if (const Shortcut* comparison = find_shortcut(comparisons, *test)) {
    Slot left = operand(operands[0]);
    Slot right = operand(operands[1]);
    if (comparison->swapped) std::swap(left, right);
    return emit_jump(
        {.opcode = comparison->opcode, .sense = sense != comparison->negated, .operands = {left, right}},
        label);
  }
  emit_jump({.opcode = Opcode::jump_if, .sense = sense, .operands = {operand(test)}}, label);
}

void Assembler::give(const Expr& expression) {
  const Scope scope(*this);
  with_stack_room([&] { give_node(expression); });
}

void Assembler::give_node(const Expr& expression) {
  const std::vector<Expr>& operands = expression->operands;
  Label otherwise;
  switch (expression->kind) {
    case ExprKind::call:
      return call(Opcode::tail_call, *expression, {});
    case ExprKind::let:
      bind(expression->local(), operand(operands[0]));
      return give(operands[1]);
    case ExprKind::conditional:
      branch(operands[0], false, otherwise);
      give(operands[1]);
      place(otherwise);
      return give(operands[2]);
    case ExprKind::both:
    case ExprKind::either: {
      const bool decisive = expression->kind == ExprKind::either;
      branch(operands[0], decisive, otherwise);
      give(operands[1]);
      place(otherwise);
      return emit({.opcode = Opcode::give, .operands = {constant(Value::boolean(decisive))}});
    }
    default:
      return emit({.opcode = Opcode::give, .operands = {operand(expression)}});
  }
}

template <class IfTrue, class IfFalse>
void Assembler::fork(const Expr& test, IfTrue if_true, IfFalse if_false) {
  Label otherwise;
  Label done;
  branch(test, false, otherwise);
  if_true();
  emit_jump({.opcode = Opcode::jump}, done);
  place(otherwise);
  if_false();
  place(done);
}

void Assembler::choose(const Expression& conditional, Slot target) {
  const std::vector<Expr>& operands = conditional.operands;
  fork(
      operands[0], [&] { compute(operands[1], target); }, [&] { compute(operands[2], target); });
}

void Assembler::decide(const Expr& test, Slot target) {
  fork(
      test, [&] { copy(constant(Value::boolean(true)), target); },
      [&] { copy(constant(Value::boolean(false)), target); });
}

void Assembler::apply(const Expression& application, Slot target) {
  const std::vector<Expr>& operands = application.operands;
  const Shortcut* numeral = find_shortcut(numerals, application);
  if (numeral != nullptr && is_input_text(*operands[0])) {
    return read_input(numeral->opcode, *operands[0], target);
  }

  const Shortcut* shortcut = find_shortcut(arithmetic, application);
  Instruction instruction{.opcode = shortcut != nullptr ? shortcut->opcode : Opcode::primitive,
                          .index = operands[0]->type.index,
                          .target = target,
                          .primitive = application.primitive};
  // The machine reads every slot of the instruction, so the spare ones repeat the first.
  instruction.operands.fill(operand(operands[0]));
  for (std::size_t position = 1; position < operands.size(); ++position) {
    instruction.operands.at(position) = operand(operands[position]);
  }
  emit(instruction);
}

void Assembler::construct(const Expression& record, Slot target) {
  if (record.operands.empty()) return copy(constant(Value::record(record.tag())), target);
  emit({.opcode = Opcode::construct,
        .index = record.tag(),
        .count = static_cast<std::uint32_t>(record.operands.size()),
        .target = target,
        .operands = {adjacent(record.operands)}});
}

void Assembler::read_input(Opcode opcode, const Expression& place, Slot target) {
  const Slot begin = offset(place.operands[0]);
  const Slot end = is_input_text(place) ? offset(place.operands[1]) : begin;
  emit({.opcode = opcode, .target = target, .operands = {begin, end}});
}

void Assembler::fold(const Expression& loop, Slot target) {
  const Slot list = operand(loop.operands[0]);
  const Slot accumulator = adjacent({loop.operands[1]});
  const Slot position = fresh_register();
  const Slot element = fresh_register();
  copy(constant(Value::integer(0)), position);
  bind(loop.local(), accumulator);
  bind(loop.element_local(), element);

  Label done;
  const std::uint32_t round = here();
  emit_jump({.opcode = Opcode::next_element, .target = element, .operands = {list, position}}, done);
  compute(loop.operands[2], accumulator);
  emit({.opcode = Opcode::jump, .destination = round});
  place(done);
  copy(accumulator, target);
}

void Assembler::call(Opcode opcode, const Expression& call, Slot target) {
  emit({.opcode = opcode,
        .index = request(call.function()),
        .count = static_cast<std::uint32_t>(call.operands.size()),
        .target = target,
        .operands = {adjacent(call.operands)}});
}

void Assembler::call_extern(const Expression& call, Slot target) {
  const ExternId callee = call.extern_function();
  emit({.opcode = Opcode::call_extern,
        .index = callee.index,
        .count = static_cast<std::uint32_t>(call.operands.size()),
        .target = target,
        .operands = {adjacent(call.operands), constant(Value::string(program_.externs[callee].name))}});
}

void Assembler::fail(const std::string& message) {
  emit({.opcode = Opcode::fail, .operands = {constant(Value::string(message))}});
}

Slot Assembler::fresh_register() {
  routine_.registers = std::max(routine_.registers, free_register_ + 1);
  return {Space::registers, free_register_++};
}

Slot Assembler::constant(Value value) {
  code_.constants.push_back(std::move(value));
  return {Space::constants, static_cast<std::uint32_t>(code_.constants.size() - 1)};
}

void Assembler::copy(Slot source, Slot target) {
  if (source != target) emit({.opcode = Opcode::copy, .target = target, .operands = {source}});
}

void Assembler::emit_jump(const Instruction& instruction, Label& label) {
  label.push_back(here());
  emit(instruction);
}

void Assembler::place(const Label& label) {
  for (const std::uint32_t jump : label) code_.instructions[jump].destination = here();
}

}  // namespace agw::compiler::interpret
