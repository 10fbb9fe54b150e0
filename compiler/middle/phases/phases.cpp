#include "compiler/middle/phases/phases.hpp"

#include <algorithm>

#include "compiler/middle/analysis/derivable.hpp"
#include "compiler/middle/phases/order.hpp"
#include "compiler/middle/phases/refusals.hpp"

namespace agw::compiler {
namespace {

/// A graph with a vertex for each attribute of each symbol.
class AttributeFlow {
 public:
  using Vertices = std::vector<std::uint32_t>;

  explicit AttributeFlow(const Core& core) : core_(core) {
    for (const CoreSymbol& symbol : core.symbols) {
      first_.push_back(static_cast<std::uint32_t>(needs_.size()));
      needs_.resize(needs_.size() + symbol.slot_count());
    }
    feeds_.resize(needs_.size());
    for (const CoreRule& rule : core.rules) add_equations(rule, reads_.emplace_back(core, rule));
  }

  std::uint32_t vertex(SymbolId symbol, std::size_t slot) const {
    return first_[symbol] + static_cast<std::uint32_t>(slot);
  }
  const RuleReads& reads(RuleId rule) const { return reads_[rule]; }
  Vertices read_by(const RuleReads& reads, const AttributeUses& uses) const {
    Vertices vertices;
    for (const AttributeUse read : uses) vertices.push_back(vertex(reads.symbol_of(read), read.slot));
    return vertices;
  }

  /// Marks the seeds and, directly or not, every attribute that they read, or every one that reads them.
  BySlot<bool> with_needs(Vertices seeds) const { return spread(needs_, std::move(seeds)); }
  BySlot<bool> with_dependants(Vertices seeds) const { return spread(feeds_, std::move(seeds)); }

 private:
  void add_equations(const CoreRule& rule, const RuleReads& reads) {
    const auto add = [&](std::uint32_t defined, const Expr& value) {
      for (const std::uint32_t read : read_by(reads, reads.of(value))) {
        needs_[defined].push_back(read);
        feeds_[read].push_back(defined);
      }
    };
    for (std::size_t slot = 0; slot < rule.results.size(); ++slot)
      add(vertex(rule.left, slot), rule.results[slot]);
    for (const Child& child : rule.right) {
      std::size_t slot = core_.symbols[child.symbol].attributes.size();
      for (const Expr& equation : child.inherited_equations) add(vertex(child.symbol, slot++), equation);
    }
  }

  BySlot<bool> spread(const Graph& graph, Vertices seeds) const {
    const std::vector<bool> reached = reachable_from_any(graph, std::move(seeds));
    BySlot<bool> result;
    for (const SymbolId symbol : core_.symbols.ids()) {
      const auto first = reached.begin() + first_[symbol];
      result.emplace_back(first, first + static_cast<std::ptrdiff_t>(core_.symbols[symbol].slot_count()));
    }
    return result;
  }

  const Core& core_;
  IdVector<SymbolId, std::uint32_t> first_;
  IdVector<RuleId, RuleReads> reads_;
  Graph needs_;
  Graph feeds_;
};

class PhaseFinder {
 public:
  PhaseFinder(const Core& core, bool keeps_one_tree)
      : core_(core), flow_(core), keeps_one_tree_(keeps_one_tree) {
    AttributeFlow::Vertices declared;
    for (const SymbolId id : core.symbols.ids()) {
      const CoreSymbol& symbol = core.symbols[id];
      for (const std::uint32_t slot : symbol.declared_late) declared.push_back(flow_.vertex(id, slot));
      for (std::size_t slot = symbol.attributes.size(); slot < symbol.slot_count(); ++slot)
        declared.push_back(flow_.vertex(id, slot));
    }
    phases_.any_late =
        !declared.empty() || (keeps_one_tree && std::ranges::any_of(core.symbols, &CoreSymbol::slot_count));
    phases_.must_be_late = flow_.with_dependants(std::move(declared));
  }

  const BySlot<bool>& must_be_late() const { return phases_.must_be_late; }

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
    const BySlot<bool> for_conditions = flow_.with_needs(late_condition_reads_);
    for (const SymbolId symbol : core_.symbols.ids()) {
      std::vector<Phase>& slots = phases_.of.emplace_back();
      for (std::size_t slot = 0; slot < early[symbol].size(); ++slot) {
        const bool is_early = !phases_.any_late || (early[symbol][slot] && !must_be_late()[symbol][slot]);
        slots.push_back(is_early                       ? Phase::early
                        : for_conditions[symbol][slot] ? Phase::conditions
                                                       : Phase::rest);
      }
    }
    return std::move(phases_);
  }

 private:
  void sort_conditions() {
    for (const RuleId rule : core_.rules.ids()) {
      const RuleReads& reads = flow_.reads(rule);
      for (const CoreCondition& condition : core_.rules[rule].conditions) {
        const AttributeUses uses = reads.of(condition);
        const bool late = std::ranges::any_of(uses, [&](AttributeUse read) -> bool {
          return must_be_late()[reads.symbol_of(read)][read.slot];
        });
        for (const std::uint32_t read : flow_.read_by(reads, uses))
          (late ? late_condition_reads_ : pinned_).push_back(read);
      }
    }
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
    const bool delays = keeps_one_tree_ || !late_condition_reads_.empty();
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
  AttributeFlow::Vertices pinned_;  ///< Needed during the parse.
  AttributeFlow::Vertices late_condition_reads_;
};

}  // namespace

Phase latest_phase(const Phases& phases, const RuleReads& reads, const AttributeUses& uses) {
  Phase phase = Phase::early;
  for (const AttributeUse read : uses) phase = std::max(phase, phases.of[reads.symbol_of(read)][read.slot]);
  return phase;
}

std::optional<Phases> assign_phases(const Core& core, const Grammar& grammar, Diagnostics& diagnostics) {
  PhaseFinder finder(core, grammar.first_alternative);
  const std::size_t errors = diagnostics.error_count();
  refuse_circles(core, grammar, finder.must_be_late(), diagnostics);
  refuse_late_choices(core, grammar, finder.must_be_late(), diagnostics);
  if (diagnostics.error_count() > errors) return std::nullopt;
  return finder.finish();
}

}  // namespace agw::compiler
