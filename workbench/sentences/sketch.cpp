#include "workbench/sentences/sketch.hpp"

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/primitive.hpp"
#include "workbench/sentences/places.hpp"

namespace agw::workbench {
namespace {

/// A flag for each attribute of each symbol, and for each definition of each rule.
class Marks {
 public:
  explicit Marks(const Core& core) : core_(core) {
    for (const CoreSymbol& symbol : core.symbols) slots.emplace_back(symbol.attributes.size());
    for (const CoreRule& rule : core.rules) definitions.emplace_back(rule.definitions.size());
  }

  /// Calls `see` with the flag of each attribute and definition that the expression reads.
  template <class See>
  void for_each_read(RuleId rule, const Expr& expression, See see) {
    visit(expression, [&](const Expr& node) {
      if (node->kind == ExprKind::defined) see(definitions[rule][node->definition()]);
      if (node->kind == ExprKind::child_value)
        see(slots[core_.rules[rule].right[node->child_position()].symbol][node->slot()]);
    });
  }

  void set(std::vector<bool>::reference flag) {
    has_changed_ = has_changed_ || !flag;
    flag = true;
  }

  /// Calls `update(rule)` for all rules, until it sets no further flag.
  template <class Update>
  void settle(Update update) {
    do {
      has_changed_ = false;
      for (const RuleId rule : core_.rules.ids()) update(rule);
    } while (has_changed_);
  }

  BySlot<bool> slots;
  IdVector<RuleId, std::vector<bool>> definitions;

 private:
  const Core& core_;
  bool has_changed_ = false;
};

bool has_node(const Expr& expression, const std::function<bool(const Expression&)>& test) {
  bool found = false;
  visit(expression, [&](const Expr& node) { found = found || test(*node); });
  return found;
}

bool calls_fail(const Expression& node) {
  return node.kind == ExprKind::primitive && node.primitive->name == "fail_with";
}

class Sketcher {
 public:
  Sketcher(Sketch& sketch, const Compiled& compiled, const Omissions& omissions)
      : sketch_(sketch),
        core_(sketch.core),
        compiled_(compiled),
        omissions_(omissions),
        unknown_(core_),
        needed_(core_) {}

  void run() {
    find_unknown();
    weaken_conditions();
    find_needed();
    blank_the_rest();
  }

 private:
  bool is_unknown(RuleId rule, const Expr& expression) {
    bool found = omissions_.blocks.contains(rule) || has_node(expression, [](const Expression& node) {
                   return node.kind == ExprKind::child_place || node.kind == ExprKind::from_input;
                 });
    unknown_.for_each_read(rule, expression, [&](bool flag) { found = found || flag; });
    return found;
  }

  void mark_omitted(SymbolId id) {
    const CoreSymbol& symbol = core_.symbols[id];
    for (std::size_t slot = 0; slot + 1 < symbol.attributes.size(); ++slot)
      unknown_.slots[id][slot] = omissions_.attributes.contains(symbol.attributes[slot].name);
    // Only its partition or its preference may be what stops a cycle from making new values for ever.
    if (!symbol.chooses() || !compiled_.tables.symbols[id].cyclic) return;
    for (const CorePartition& partition : symbol.partitions) unknown_.slots[id][partition.slot] = true;
    if (symbol.preferred) unknown_.slots[id][symbol.preferred.slot] = true;
  }

  void find_unknown() {
    for (const SymbolId id : core_.symbols.ids()) mark_omitted(id);
    unknown_.settle([&](RuleId id) {
      const CoreRule& rule = core_.rules[id];
      for (std::size_t index = 0; index < rule.definitions.size(); ++index) {
        if (is_unknown(id, rule.definitions[index].value)) unknown_.set(unknown_.definitions[id][index]);
      }
      for (std::size_t slot = 0; slot < rule.results.size(); ++slot) {
        if (is_unknown(id, rule.results[slot])) unknown_.set(unknown_.slots[rule.left][slot]);
      }
    });
  }

  /// A test that reads nothing unknown, and that holds wherever this one does.
  Expr weakened(RuleId rule, const Expr& test) {
    if (!is_unknown(rule, test)) return test;
    std::vector<Expr> operands = test->operands;
    const bool branches = (test->kind == ExprKind::either || test->kind == ExprKind::conditional) &&
                          !is_unknown(rule, operands.front());
    if (!branches && test->kind != ExprKind::both) return build::boolean(core_.program.types, true);
    for (Expr& operand : operands) operand = weakened(rule, operand);
    return build::with_operands(test, std::move(operands));
  }

  void weaken_conditions() {
    std::set<ConditionId> early;
    for (const RuleId id : core_.rules.ids()) {
      for (CoreCondition& condition : core_.rules[id].conditions) {
        early.insert(condition.id);
        if (is_unknown(id, condition.test))
          sketch_.partly_checked.insert(core_.conditions[condition.id].principle);
        condition = {condition.id, weakened(id, condition.test)};
      }
    }
    for (const CoreRule& rule : compiled_.expanded.rules) {
      for (const CoreCondition& condition : rule.conditions) {
        if (!early.contains(condition.id))
          sketch_.partly_checked.insert(core_.conditions[condition.id].principle);
      }
    }
  }

  /// Whether the author seems to use the failure of this equation as a condition.
  bool refuses(const Expr& expression) const {
    return has_node(expression, [&](const Expression& node) {
      if (node.kind == ExprKind::call)
        return has_node(core_.program.functions[node.function()].body, calls_fail);
      return node.kind == ExprKind::fail || calls_fail(node);
    });
  }

  void need(RuleId rule, const Expr& expression) {
    needed_.for_each_read(rule, expression, [&](std::vector<bool>::reference flag) { needed_.set(flag); });
  }

  void find_needed() {
    for (const RuleId id : core_.rules.ids()) {
      const CoreRule& rule = core_.rules[id];
      for (const CoreCondition& condition : rule.conditions) need(id, condition.test);
      for (std::size_t index = 0; index < rule.definitions.size(); ++index) {
        const CoreDefinition& definition = rule.definitions[index];
        if (!definition.on_demand && !unknown_.definitions[id][index] && refuses(definition.value))
          needed_.set(needed_.definitions[id][index]);
      }
    }
    needed_.settle([&](RuleId id) {
      const CoreRule& rule = core_.rules[id];
      for (std::size_t slot = 0; slot < rule.results.size(); ++slot) {
        if (needed_.slots[rule.left][slot]) need(id, rule.results[slot]);
      }
      for (std::size_t index = rule.definitions.size(); index-- > 0;) {
        if (needed_.definitions[id][index]) need(id, rule.definitions[index].value);
      }
    });
  }

  void blank_the_rest() {
    const Expr blank = build::integer(core_.program.types, 0);
    for (const RuleId id : core_.rules.ids()) {
      CoreRule& rule = core_.rules[id];
      for (std::size_t index = 0; index < rule.definitions.size(); ++index) {
        if (!needed_.definitions[id][index]) rule.definitions[index].value = blank;
      }
      for (std::size_t slot = 0; slot < rule.results.size(); ++slot) {
        if (!needed_.slots[rule.left][slot]) rule.results[slot] = blank;
      }
    }
    for (CoreSymbol& symbol : core_.symbols) symbol.preferred = {};
    sketch_.followed = needed_.slots;
  }

  Sketch& sketch_;
  Core& core_;
  const Compiled& compiled_;
  const Omissions& omissions_;
  Marks unknown_;
  Marks needed_;
};

}  // namespace

Sketch make_sketch(const Compiled& compiled, const Gaps& gaps, const Omissions& omissions) {
  Sketch sketch{compiled.core};
  synthesize_texts(sketch.core, omissions.attributes.contains("text") ? std::nullopt : gaps.text);
  if (!gaps.may_be_comments) assume_no_comments(sketch.core);
  guess_at_positions(sketch.core);
  Sketcher(sketch, compiled, omissions).run();
  return sketch;
}

}  // namespace agw::workbench
