// The invariants of a checked grammar.
#include <algorithm>
#include <unordered_set>

#include "compiler/verify/verifier.hpp"

namespace agw::compiler {
namespace {

class GrammarVerifier : ExpressionVerifier {
 public:
  explicit GrammarVerifier(const Grammar& grammar)
      : ExpressionVerifier("grammar", grammar.program), grammar_(grammar) {}

  void run() {
    require(!grammar_.start || is_in(grammar_.start, grammar_.symbols), "the start is no symbol");
    require(grammar_.start == (grammar_.starts.empty() ? SymbolId() : grammar_.starts.front()),
            "the default start is not the first");
    check_program();
    for (const AttributeId id : grammar_.attributes.ids()) {
      look_at("attribute", id.index);
      const Attribute& attribute = grammar_.attributes[id];
      require(is_in(attribute.type, grammar_.program.types), "it has no type");
      if (attribute.default_value) check(attribute.default_value);
      if (attribute.fixpoint) check(attribute.fixpoint);
      if (const AttributeId partner = attribute.thread_partner)
        require(is_in(partner, grammar_.attributes) && grammar_.attributes[partner].thread_partner == id,
                "its thread has no other half");
      if (const auto& combiner = attribute.combiner)
        check_with({combiner->left, combiner->right}, combiner->body);
    }
    for (const SymbolId id : grammar_.symbols.ids()) {
      look_at("symbol", id.index);
      check_symbol(grammar_.symbols[id]);
    }
    for (const ProductionId id : grammar_.productions.ids()) {
      look_at("production", id.index);
      check_production(grammar_.productions[id]);
    }
    for (std::size_t index = 0; index < grammar_.lexicon.size(); ++index) {
      look_at("lexicon entry", index);
      const LexiconEntry& entry = grammar_.lexicon[index];
      require(is_a(entry.terminal, SymbolKind::word), "its terminal is no word");
      require(entry.row < grammar_.rows.size(), "its row does not exist");
    }
  }

 private:
  bool is_a(SymbolId id, SymbolKind kind) const {
    return is_in(id, grammar_.symbols) && grammar_.symbols[id].kind == kind;
  }

  void check_symbol(const Symbol& symbol) {
    const auto is_inherited = [&](AttributeId id) {
      require(is_in(id, grammar_.attributes), "an attribute does not exist");
      return grammar_.attributes[id].kind == AttributeKind::inherited;
    };
    for (const AttributeId id : symbol.attributes)
      require(!is_inherited(id), "an inherited attribute is among the synthesized ones");
    for (const AttributeId id : symbol.inherited)
      require(is_inherited(id), "a synthesized attribute is among the inherited ones");
    for (const Partition& partition : symbol.partitions) check_with({partition.local}, partition.class_of);
    require(symbol.level <= grammar_.levels.size(), "its level does not exist");

    names_.clear();
    const MayRead may_read = reading(symbol.attributes.size() + symbol.inherited.size());
    for (const Query& query : symbol.queries) check(query.value, may_read);
    if (!symbol.label) return;
    check(symbol.label->text, may_read);
    check(symbol.label->index, may_read);
  }

  void check_production(const Production& production) {
    require(is_a(production.left, SymbolKind::nonterminal), "its left side is no nonterminal");
    require(production.results.size() == grammar_.symbols[production.left].attributes.size(),
            "it does not have one result for each attribute");
    const std::size_t count = production.definitions.size();
    for (const std::uint32_t result : production.results)
      require(result < count, "a result is no definition");

    names_.clear();
    collect_names(production.right);
    const bool may_circle = std::ranges::any_of(
        grammar_.attributes, [](const Attribute& attribute) { return attribute.fixpoint != nullptr; });
    for (std::size_t index = 0; index < count; ++index)
      check(production.definitions[index].value, reading(may_circle ? count : index));
    check_sequence(production.right, reading(count));
  }

  void collect_names(const Sequence& sequence) {
    for (const Element& element : sequence.elements) {
      names_.insert(element.names.begin(), element.names.end());
      for (const Sequence& branch : element.branches) collect_names(branch);
    }
  }

  void check_sequence(const Sequence& sequence, const MayRead& may_read) {
    for (const Condition& condition : sequence.conditions) {
      if (condition.kind == ConditionKind::require) {
        check_condition(condition.test, condition.message, may_read);
        continue;
      }
      check(condition.test, may_read);
      require(grammar_.program.types[condition.test->type].kind == TypeKind::list && !condition.message,
              "a report is no list");
    }
    for (const Element& element : sequence.elements) {
      require(static_cast<bool>(element.symbol) == element.branches.empty(),
              "an element is not either a symbol or a group");
      if (element.symbol) check_child(element.symbol, element.inherited_equations, may_read);
      if (element.separator) check_child(element.separator, element.separator_equations, may_read);
      for (const Sequence& branch : element.branches) check_sequence(branch, may_read);
    }
  }

  void check_child(SymbolId symbol, const std::vector<Expr>& equations, const MayRead& may_read) {
    require(is_in(symbol, grammar_.symbols), "a child is no symbol");
    require(equations.size() == grammar_.symbols[symbol].inherited.size(),
            "a child does not have one equation for each inherited attribute");
    for (const Expr& equation : equations) check(equation, may_read);
  }

  /// For an expression that comes after so many definitions.
  MayRead reading(std::size_t definitions) const {
    return [this, definitions](const Expression& read) {
      switch (read.kind) {
        case ExprKind::defined:
          return read.definition() < definitions;
        case ExprKind::place:
          return read.child_name() == self_name || names_.contains(read.child_name());
        case ExprKind::child:
          return names_.contains(read.child_name()) && is_in(read.attribute(), grammar_.attributes);
        case ExprKind::gathered:
        case ExprKind::inherited:
          return is_in(read.attribute(), grammar_.attributes);
        default:
          return false;
      }
    };
  }

  const Grammar& grammar_;
  std::unordered_set<std::uint32_t> names_;  ///< Of the children of the present production.
};

}  // namespace

void verify(const Grammar& grammar) {
  GrammarVerifier(grammar).run();
}

}  // namespace agw::compiler
