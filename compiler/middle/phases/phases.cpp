#include "compiler/middle/phases/phases.hpp"

#include <algorithm>

#include "compiler/forms/expression/node_types.hpp"
#include "compiler/middle/analysis/derivable.hpp"
#include "compiler/middle/phases/circles.hpp"
#include "compiler/middle/phases/order.hpp"
#include "compiler/middle/phases/refusals.hpp"

namespace agw::compiler {
namespace {

void append(AttributeFlow::Vertices& vertices, const AttributeFlow::Vertices& more) {
  vertices.insert(vertices.end(), more.begin(), more.end());
}

bool reads_any(const BySlot<bool>& marked, const RuleReads& reads, const AttributeUses& uses) {
  return uses.takes_node || std::ranges::any_of(uses, [&](AttributeUse read) -> bool {
           return marked[reads.symbol_of(read)][read.slot];
         });
}

class PhaseFinder {
 public:
  PhaseFinder(const Core& core, bool keeps_one_tree)
      : core_(core), flow_(core), keeps_one_tree_(keeps_one_tree) {
    AttributeFlow::Vertices sources = flow_.where([&](SymbolId id, std::uint32_t slot) {
      return !core.symbols[id].is_terminal() &&
             holds_nodes(core.program.types, core.symbols[id].slot(slot).type);
    });
    append(sources, flow_.node_sources());
    phases_.reads_node = flow_.with_dependants(sources);
    append(sources, flow_.where([&](SymbolId id, std::uint32_t slot) {
      return core.symbols[id].seeds.contains(slot);
    }));
    on_tree_ = flow_.with_dependants(sources);
    append(sources, flow_.where([&](SymbolId id, std::uint32_t slot) {
      return slot >= core.symbols[id].attributes.size() ||
             std::ranges::count(core.symbols[id].declared_late, slot) > 0;
    }));
    phases_.any_late = !sources.empty() || has_late_statements() ||
                       (keeps_one_tree && std::ranges::any_of(core.symbols, &CoreSymbol::slot_count));
    phases_.must_be_late = flow_.with_dependants(std::move(sources));
  }

  const BySlot<bool>& must_be_late() const { return phases_.must_be_late; }

  /// A circle through a `fixpoint` attribute is meant, and one that reads a node may never be taken.
  std::vector<Circle> circles() const {
    BySlot<bool> counts = must_be_late();
    for (const SymbolId id : core_.symbols.ids()) {
      for (std::uint32_t slot = 0; slot < counts[id].size(); ++slot) {
        if (phases_.reads_node[id][slot] || core_.symbols[id].seeds.contains(slot)) counts[id][slot] = false;
      }
    }
    return find_circles(core_, flow_, counts);
  }

  Phases finish() {
    sort_conditions();
    find_delayable();
    pin_for_choices();
    for (const RuleId rule : core_.rules.ids()) {
      for (const AttributeUse read :
           reads_that_must_be_early(core_.rules[rule], flow_.reads(rule), must_be_late())) {
        pinned_.push_back(flow_.vertex(flow_.reads(rule).symbol_of(read), read.slot));
      }
    }
    const BySlot<bool> early = flow_.with_needs(pinned_);
    const BySlot<bool> for_conditions = flow_.with_needs(first_pass_reads_);
    leave_parts_to_demand(early);
    for (const SymbolId symbol : core_.symbols.ids()) {
      std::vector<Phase>& slots = phases_.of.emplace_back();
      for (std::size_t slot = 0; slot < early[symbol].size(); ++slot) {
        const bool is_early = !phases_.any_late || (early[symbol][slot] && !must_be_late()[symbol][slot]);
        slots.push_back(is_early                       ? Phase::early
                        : on_tree_[symbol][slot]       ? Phase::tree
                        : for_conditions[symbol][slot] ? Phase::conditions
                                                       : Phase::rest);
      }
    }
    return std::move(phases_);
  }

 private:
  /// Whether there is a report, or a condition or a `let` that takes a node.
  bool has_late_statements() const {
    for (const RuleId id : core_.rules.ids()) {
      const CoreRule& rule = core_.rules[id];
      for (const CoreCondition& condition : rule.conditions) {
        if (condition.kind != ConditionKind::require || flow_.reads(id).of(condition).takes_node) return true;
      }
      for (std::uint32_t definition = 0; definition < rule.definitions.size(); ++definition) {
        if (flow_.reads(id).of_definition(definition).takes_node) return true;
      }
    }
    return false;
  }

  void sort_conditions() {
    for (const RuleId rule : core_.rules.ids()) {
      const RuleReads& reads = flow_.reads(rule);
      for (const CoreCondition& condition : core_.rules[rule].conditions) {
        const AttributeUses uses = reads.of(condition);
        append(readers_for(condition.kind, reads, uses), flow_.read_by(reads, uses));
      }
    }
  }

  AttributeFlow::Vertices& readers_for(ConditionKind kind, const RuleReads& reads,
                                       const AttributeUses& uses) {
    if (reads_any(on_tree_, reads, uses)) return tree_reads_;
    if (kind != ConditionKind::require)
      return kind == ConditionKind::error ? first_pass_reads_ : warning_reads_;
    if (!reads_any(must_be_late(), reads, uses)) return pinned_;
    has_late_conditions_ = true;
    return first_pass_reads_;
  }

  /// What a repetition or a group hands up only for the last phase is computed then, and if it is demanded.
  void leave_parts_to_demand(const BySlot<bool>& early) {
    const auto is_on_tree = [&](SymbolId id, std::uint32_t slot) -> bool { return on_tree_[id][slot]; };
    append(tree_reads_, flow_.where(is_on_tree));
    AttributeFlow::Vertices others = flow_.where(
        [&](SymbolId id, std::uint32_t slot) { return !core_.symbols[id].is_part() && !on_tree_[id][slot]; });
    append(others, first_pass_reads_);
    append(others, warning_reads_);
    const BySlot<bool> for_trees = flow_.with_needs(tree_reads_);
    const BySlot<bool> for_others = flow_.with_needs(std::move(others));
    on_tree_ = flow_.with_dependants(flow_.where([&](SymbolId id, std::uint32_t slot) {
      return on_tree_[id][slot] || (for_trees[id][slot] && !for_others[id][slot] && !early[id][slot]);
    }));
  }

  /// Finds the early attributes that the parse could do without. Computing one later pays only where
  /// something discards readings before then.
  void find_delayable() {
    for (const SymbolId id : core_.symbols.ids()) {
      for (const CorePartition& partition : core_.symbols[id].partitions)
        pinned_.push_back(flow_.vertex(id, partition.slot));
      if (core_.symbols[id].preferred) pinned_.push_back(flow_.vertex(id, core_.symbols[id].preferred.slot));
    }
    phases_.delayable = flow_.with_needs(pinned_);
    for (const SymbolId symbol : core_.symbols.ids()) {
      std::vector<bool>& slots = phases_.delayable[symbol];
      slots.flip();
      if (pinned_.empty() || core_.symbols[symbol].role != SymbolRole::nonterminal)
        slots.assign(slots.size(), false);
    }
  }

  void pin_for_choices() {
    const bool delays = keeps_one_tree_ || has_late_conditions_;
    std::vector<std::uint32_t> choosers;
    for (const SymbolId id : core_.symbols.ids()) {
      const CoreSymbol& symbol = core_.symbols[id];
      const bool stays =
          symbol.is_terminal() || (symbol.role != SymbolRole::hidden && (symbol.chooses() || !delays));
      if (symbol.chooses()) choosers.push_back(id.index);
      for (std::size_t slot = 0; stays && slot < symbol.attributes.size(); ++slot) pin(id, slot);
    }
    // A failing equation discards a derivation, and a choice above it must not see that derivation.
    const std::vector<bool> under_choice = reachable_from_any(child_graph(core_), std::move(choosers));
    for (const RuleId id : core_.rules.ids()) {
      const CoreRule& rule = core_.rules[id];
      for (std::size_t slot = 0; under_choice[rule.left.index] && slot < rule.results.size(); ++slot) {
        if (!flow_.reads(id).cannot_fail(rule.results[slot])) pin(rule.left, slot);
      }
    }
  }

  void pin(SymbolId symbol, std::size_t slot) {
    if (!must_be_late()[symbol][slot]) pinned_.push_back(flow_.vertex(symbol, slot));
  }

  const Core& core_;
  AttributeFlow flow_;
  bool keeps_one_tree_;
  Phases phases_;
  AttributeFlow::Vertices pinned_;            ///< Needed during the parse.
  AttributeFlow::Vertices first_pass_reads_;  ///< By late conditions and by errors.
  AttributeFlow::Vertices warning_reads_;
  AttributeFlow::Vertices tree_reads_;  ///< By the conditions and reports of the last phase.
  BySlot<bool> on_tree_;
  bool has_late_conditions_ = false;
};

}  // namespace

Phase latest_phase(const Phases& phases, const RuleReads& reads, const AttributeUses& uses) {
  Phase phase = uses.takes_node ? Phase::tree : Phase::early;
  for (const AttributeUse read : uses) phase = std::max(phase, phases.of[reads.symbol_of(read)][read.slot]);
  return phase;
}

Phase phase_of(const Phases& phases, const RuleReads& reads, const CoreCondition& condition) {
  const Phase earliest = condition.kind == ConditionKind::require ? Phase::early
                         : condition.kind == ConditionKind::error ? Phase::conditions
                                                                  : Phase::rest;
  return std::max(earliest, latest_phase(phases, reads, reads.of(condition)));
}

bool reads_node(const Phases& phases, const RuleReads& reads, const AttributeUses& uses) {
  return reads_any(phases.reads_node, reads, uses);
}

std::optional<Phases> assign_phases(const Core& core, const Grammar& grammar, Diagnostics& diagnostics) {
  PhaseFinder finder(core, grammar.first_alternative);
  const std::size_t errors = diagnostics.error_count();
  refuse_circles(core, grammar, finder.must_be_late(), finder.circles(), diagnostics);
  refuse_late_choices(core, grammar, finder.must_be_late(), diagnostics);
  if (diagnostics.error_count() > errors) return std::nullopt;
  return finder.finish();
}

}  // namespace agw::compiler
