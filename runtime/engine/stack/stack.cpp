#include "agw/detail/stack/stack.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "runtime/engine/derive/budget.hpp"
#include "runtime/engine/derive/word_values.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

Stack::Stack(const Tables& grammar, Context& evaluation, Budget& limits, WordValues& words)
    : tables(grammar),
      automaton(grammar.stack),
      context(evaluation),
      budget(limits),
      word_values(words),
      actions(grammar) {
  for (const SymbolInfo& symbol : tables.symbols) widest = std::max(widest, symbol.attributes.size());
  out.resize(widest);
  for (const StackRule& rule : automaton.rules) widest = std::max(widest, rule.offsets.size());
}

void Stack::clear() {
  std::fill_n(values.begin(), value_count, Value());
  std::fill(out.begin(), out.end(), Value());
  top = value_count = 0;
  cursor = {};
  paid_position = 0;
}

void Stack::rest_on(StackStateId state, std::uint32_t position, std::size_t offset) {
  clear();
  audit();
  entries.front() = {actions.row_of(state), position, offset, offset};
  actions.fill(entries.front().row);
}

void Stack::store(const StackEntry* last, const Value* values_end, const Token* lookahead,
                  std::uint32_t position, std::uint64_t new_evaluations) noexcept {
  top = static_cast<std::size_t>(last - entries.data());
  value_count = static_cast<std::size_t>(values_end - values.data());
  cursor = {*lookahead, position, lookahead[-1].end};
  scanner->stand_after(lookahead);
  evaluations += new_evaluations;
}

void Stack::pay() {
  spend_work(cursor.position - std::exchange(paid_position, cursor.position));
}

void Stack::audit() {
  pay();
  budget.check_memory();
  if (cursor.position >= next_checkpoint) leave_checkpoint();
  constexpr std::size_t room = audit_interval + 2;
  if (entries.size() < top + room) entries.resize(top + top / 2 + room);
  if (forest != nullptr && nodes.size() < entries.size()) nodes.resize(entries.size());
  if (values.size() < value_count + room * widest)
    values.resize(value_count + value_count / 2 + room * widest);
}

bool Stack::shift_word() {
  const StackStateId state = actions.state_of(entries[top].row);
  const WordEntry* only = nullptr;
  for (const WordEntry& entry : tables.scanner.entries(cursor.token)) {
    if (actions.move(state, entry.terminal) != nullptr && std::exchange(only, &entry) != nullptr)
      return false;
  }
  if (only == nullptr) return false;
  const std::span<const Value> held = bare ? std::span<const Value>() : word_values.of(*only);
  for (const Value& value : held) values[value_count++] = value;
  const Token& token = cursor.token;
  entries[++top] = {actions.row_of(actions.move(state, only->terminal)->target), cursor.position, token.begin,
                    token.end, token.kind};
  if (forest != nullptr && forest->trace) {
    forest->trace->add_word(only->terminal, held);
  } else if (forest != nullptr) {
    nodes[top] = forest->add_node(only->terminal, cursor.position, cursor.position + 1, held);
  }
  return true;
}

}  // namespace agw::detail
