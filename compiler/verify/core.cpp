// The invariants of a core grammar, at any stage of lowering.
#include "compiler/verify/verifier.hpp"

namespace agw::compiler {
namespace {

class CoreVerifier : ExpressionVerifier {
 public:
  explicit CoreVerifier(const Core& core) : ExpressionVerifier("core", core.program), core_(core) {}

  void run() {
    require(!core_.starts.empty(), "there is no start");
    for (const SymbolId start : core_.starts) require(is_in(start, core_.symbols), "the start is no symbol");
    for (const std::vector<Expr>& values : core_.start_values) {
      for (const Expr& value : values) check(value);
    }
    check_program();
    for (const SymbolId id : core_.symbols.ids()) {
      look_at("symbol", id.index);
      check_symbol(core_.symbols[id]);
    }
    for (const RuleId id : core_.rules.ids()) {
      look_at("rule", id.index);
      check_symbols_of(core_.rules[id]);
      check_block(core_.rules[id]);
    }
  }

 private:
  void check_symbol(const CoreSymbol& symbol) {
    for (std::size_t slot = 0; slot < symbol.slot_count(); ++slot)
      require(is_in(symbol.slot(slot).type, core_.program.types), "an attribute has no type");
    for (const CorePartition& partition : symbol.partitions) {
      require(partition.slot < symbol.slot_count(), "it partitions no attribute");
      check_with({partition.local}, partition.class_of);
    }
    require(!symbol.preferred || symbol.preferred.slot < symbol.slot_count(), "it prefers by no attribute");
    require(!symbol.variant_of || is_in(symbol.variant_of, core_.symbols), "it is a variant of no symbol");
  }

  void check_symbols_of(const CoreRule& rule) {
    require(is_in(rule.left, core_.symbols) && !core_.symbols[rule.left].is_terminal(),
            "its left side is no nonterminal");
    require(rule.results.size() == core_.symbols[rule.left].attributes.size(),
            "it does not have one result for each attribute");
    require(!rule.transparent || rule.right.size() == 1, "it is transparent, and does not have one child");
    for (const Child& child : rule.right) {
      require(is_in(child.symbol, core_.symbols), "a child is no symbol");
      require(child.inherited_equations.size() == core_.symbols[child.symbol].inherited.size(),
              "a child does not have one equation for each inherited attribute");
    }
  }

  void check_block(const CoreRule& rule) {
    std::size_t defined = 0;
    const MayRead may_read = [&](const Expression& read) { return is_there(read, rule, defined); };
    for (; defined < rule.definitions.size(); ++defined) check(rule.definitions[defined].value, may_read);
    for (const Expr& result : rule.results) check(result, may_read);
    for (const Child& child : rule.right) {
      for (const Expr& equation : child.inherited_equations) check(equation, may_read);
    }
    for (const CoreCondition& condition : rule.conditions) {
      require(is_in(condition.id, core_.conditions), "a condition has no source");
      if (condition.kind == ConditionKind::require) {
        check_condition(condition.test, condition.message, may_read);
      } else {
        check(condition.test, may_read);
      }
    }
  }

  bool is_there(const Expression& read, const CoreRule& rule, std::size_t defined) const {
    switch (read.kind) {
      case ExprKind::defined:
        return read.definition() < defined;
      case ExprKind::child_value:
        if (read.child_position() == self_name) return core_.symbols[rule.left].seeds.contains(read.slot());
        return read.child_position() < rule.right.size() &&
               read.slot() < core_.symbols[rule.right[read.child_position()].symbol].attributes.size();
      case ExprKind::child_place:
        return read.child_position() == self_name || read.child_position() < rule.right.size();
      case ExprKind::inherited_value:
        return read.inherited_position() < core_.symbols[rule.left].inherited.size();
      default:
        return false;
    }
  }

  const Core& core_;
};

}  // namespace

void verify(const Core& core) {
  CoreVerifier(core).run();
}

}  // namespace agw::compiler
