// The equations that are evaluated after the parse, one by one, over the forest or on a single tree.
//
// A phrase has a *cell* for each attribute of its symbol, in the order of the slots, and then one for each
// `let` or partial result of its rule. An equation is an action with one output. It finds the cells that it
// always reads as `kept`. One that is computed on demand asks for any other cell when it comes to it.
#pragma once

#include <string>
#include <vector>

#include "agw/detail/ids/id.hpp"

namespace agw::detail {

/// When something is computed.
enum class Phase : std::uint8_t {
  early,       ///< During the parse.
  conditions,  ///< In the first pass: what late conditions and errors need, since those discard analyses.
  rest,        ///< In the second pass, for the analyses that are left.
  tree,        ///< On demand, on each tree in turn: what reads a node or a fixed point.
};

/// A cell of a rule's left side or of one of its children, or one of their two offsets.
struct Cell {
  static constexpr std::uint32_t self = 0;
  static constexpr std::uint32_t begin = UINT32_MAX;
  static constexpr std::uint32_t end = UINT32_MAX - 1;

  std::uint32_t place = self;  ///< The children count from 1.
  std::uint32_t slot = 0;

  bool is_offset() const { return slot >= end; }
  friend auto operator<=>(const Cell&, const Cell&) = default;
  static auto fields(auto& cell) { return std::tie(cell.place, cell.slot); }
};

struct Equation {
  ActionId action;  ///< Absent if it is a copy of its only input.
  std::vector<Cell> inputs;

  static auto fields(auto& self) { return std::tie(self.action, self.inputs); }
};

struct Task {
  enum class Kind : std::uint8_t {
    define,   ///< `value` is that of the cell `target`.
    visit,    ///< Of the child at `target.place`. It has the phase `tree` if it only fills in the child's
              ///< slots.
    require,  ///< `value` is the test of `condition`.
    error,    ///< `value` is a list of reports, each a message and two offsets.
    warning,
  };

  Kind kind = Kind::define;
  Phase phase = Phase::rest;
  bool is_fold = false;  ///< A partial result, which may be computed as soon as its children are done.
  Cell target;
  ConditionId condition;
  Equation value;
  std::vector<Equation> message;  ///< At most one.

  bool is_report() const { return kind >= Kind::error; }
  static auto fields(auto& self) {
    return std::tie(self.kind, self.phase, self.is_fold, self.target, self.condition, self.value,
                    self.message);
  }
};

/// The lists hold positions in `tasks`.
struct LateRule {
  static constexpr std::uint32_t no_task = UINT32_MAX;

  std::uint32_t cells = 0;
  bool passes_through = false;          ///< In both passes, its only child could stand in its place.
  std::vector<std::uint8_t> has_cells;  ///< For each child. Only a token with no attributes has none.
  std::vector<Task> tasks;
  std::vector<std::vector<std::uint32_t>> definers;  ///< By place and slot.
  /// The work of the two passes. Unless a child needs several visits, each task follows all that it reads.
  std::vector<std::uint32_t> first_pass;
  std::vector<std::uint32_t> second_pass;
  std::vector<std::uint32_t> checks;   ///< The conditions of the phase `tree`.
  std::vector<std::uint32_t> demands;  ///< All reports, and the definitions of that phase that read no node.

  const std::vector<std::uint32_t>& pass(Phase phase) const {
    return phase == Phase::conditions ? first_pass : second_pass;
  }
  static auto fields(auto& self) {
    return std::tie(self.cells, self.passes_through, self.has_cells, self.tasks, self.definers,
                    self.first_pass, self.second_pass, self.checks, self.demands);
  }
};

/// An `editor` declaration.
struct QueryEquation {
  std::string name;
  Equation value;

  static auto fields(auto& self) { return std::tie(self.name, self.value); }
};

struct LateSymbol {
  std::uint32_t busy = 0;       ///< A bit for each phase that has something to do in the symbol or below it.
  std::vector<Phase> phases;    ///< By slot.
  std::vector<ActionId> seeds;  ///< By slot: what a `fixpoint` attribute starts as. Empty if there is none.
  std::vector<std::uint32_t> slots_by_name;  ///< For each name that the grammar reads of a node.
  std::vector<std::uint32_t> labelled;       ///< The slots of the phase `tree` that its label reads.
  std::vector<QueryEquation> queries;

  bool is_busy(Phase phase) const { return (busy >> static_cast<int>(phase) & 1) != 0; }
  static auto fields(auto& self) {
    return std::tie(self.busy, self.phases, self.seeds, self.slots_by_name, self.labelled, self.queries);
  }
};

/// Empty unless something is late, or the grammar has `editor` declarations.
struct LateTables {
  IdVector<SymbolId, LateSymbol> symbols;
  IdVector<RuleId, LateRule> rules;
  std::vector<std::vector<Equation>> starts;  ///< For each start symbol, what it inherits.
  SymbolId loaded;                            ///< What `load` parses a file as.
  bool any = false;                           ///< Every parse has something to do here.
  bool has_slots = false;    ///< Some attribute is not early, though perhaps no parse demands it.
  bool reads_early = false;  ///< Some equation reads an early attribute.
  bool has_reports = false;
  bool visits_once = true;        ///< In each pass, every child can get all its inherited values at once.
  std::uint32_t most_inputs = 0;  ///< Of one equation.
  bool demands_trees = false;     ///< Something of the phase `tree` is computed in every parse.
  bool chooses_by_trees = false;  ///< A condition or an error is among that.
  bool labels_trees = false;      ///< A label reads something of that phase.

  static auto fields(auto& self) {
    return std::tie(self.symbols, self.rules, self.starts, self.loaded, self.any, self.has_slots,
                    self.reads_early, self.has_reports, self.visits_once, self.most_inputs,
                    self.demands_trees, self.chooses_by_trees, self.labels_trees);
  }
};

}  // namespace agw::detail
