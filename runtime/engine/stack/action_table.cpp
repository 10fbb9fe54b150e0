// Fills the rows of the ActionTable that stack.hpp declares.
#include <algorithm>
#include <bit>
#include <new>

#include "agw/detail/stack/stack.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/platform/pages.hpp"

namespace agw::detail {
namespace {

constexpr std::uint32_t cell(ActionTable::Tag tag, std::uint32_t payload) {
  return payload << 2 | tag;
}

std::uint32_t reduction_cell(const StackRule& rule, RuleId id) {
  if (rule.needs_chart) return cell(ActionTable::special, ActionTable::conflict);
  const ReductionShape& shape = rule.shape;
  const bool is_idle = shape.length == 1 && !rule.action && !shape.inspects && shape.width == shape.consumed;
  return cell(is_idle ? ActionTable::idle : ActionTable::reduce, id.index);
}

/// Only a reduction reads a column by symbol, so a row ends with the last nonterminal that has a move.
std::uint32_t symbol_columns(const Tables& tables) {
  std::uint32_t columns = 0;
  for (const StackState& state : tables.stack.states) {
    if (state.symbol && !tables.symbols[state.symbol].is_terminal())
      columns = std::max(columns, state.symbol.index + 1);
  }
  return columns;
}

}  // namespace

ActionTable::ActionTable(const Tables& tables)
    : tables_(tables),
      kinds_(static_cast<std::uint32_t>(tables.scanner.kinds.size())),
      width_(kinds_ + symbol_columns(tables)) {
  if (tables.stack.states.empty()) return;
  const std::size_t count = tables.stack.states.size() * width_;
  cells_.reset(static_cast<std::uint32_t*>(std::calloc(count, sizeof(std::uint32_t))));
  if (!cells_) throw std::bad_alloc();
  // A parse jumps all over the table. That of a grammar such as SQL's takes tens of megabytes.
  advise_huge_pages(cells_.get(), count * sizeof(std::uint32_t));
  const std::size_t shortcuts = std::bit_ceil(std::min<std::size_t>(16 * tables.stack.states.size(), 8192));
  shortcuts_.resize(shortcuts);
  shortcut_shift_ = 64 - std::countr_zero(shortcuts);
  kinds_of_.resize(tables.symbols.size());
  for (std::uint32_t kind = 0; kind < kinds_; ++kind) {
    for (const SymbolId terminal : tables.scanner.kinds[kind]) kinds_of_[terminal].push_back(kind);
  }
}

void ActionTable::fill(std::uint32_t row) {
  std::uint32_t* cells = cells_.get() + row;
  if (cells[0] != cell(special, unfilled)) return;
  std::fill_n(cells, kinds_, cell(special, error));
  const auto offer = [&](std::uint32_t kind, std::uint32_t action) {
    cells[kind] = cells[kind] == cell(special, error) ? action : cell(special, conflict);
  };
  const StackState& state = tables_.stack.states[state_of(row)];
  if (state.accepts) offer(Token::end_of_input, cell(special, accept));
  for (const StackMove& move : state.moves) {
    if (!tables_.symbols[move.symbol].is_terminal()) cells[kinds_ + move.symbol.index] = row_of(move.target);
    const bool word = tables_.symbols[move.symbol].role == SymbolRole::word;
    for (const std::uint32_t kind : kinds_of_[move.symbol])
      offer(kind, word ? cell(special, shift_word) : cell(shift, row_of(move.target)));
  }
  for (const StackReduction& reduction : state.reductions) {
    const std::uint32_t action = reduction_cell(tables_.stack.rules[reduction.rule], reduction.rule);
    const LookaheadId excluded = tables_.rules[reduction.rule].excluded;
    tables_.lookaheads[reduction.lookahead].for_each([&](std::uint32_t kind) {
      if (excluded && tables_.lookaheads[excluded].contains(kind)) return;
      const bool undecided = reduction.undecided && tables_.lookaheads[reduction.undecided].contains(kind);
      offer(kind, undecided ? cell(special, conflict) : action);
    });
  }
}

// It ends, since a cyclic symbol is left to the chart.
std::uint32_t ActionTable::follow_idle(std::uint32_t below, std::uint32_t row, std::uint32_t kind) {
  while (tag(cells_[row + kind]) == idle) {
    row = cells_[below + kinds_ + tables_.stack.rules[RuleId(payload(cells_[row + kind]))].shape.left];
    fill(row);
  }
  return row;
}

bool ActionTable::is_deterministic(StackStateId state, std::uint32_t kind) {
  fill(row_of(state));
  const std::uint32_t action = cells_[row_of(state) + kind];
  return tag(action) != special || action == cell(special, shift_word);
}

const StackMove* ActionTable::move(StackStateId state, SymbolId symbol) const {
  return find_move(tables_.stack.states[state], symbol);
}

}  // namespace agw::detail
