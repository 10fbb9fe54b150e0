// The core grammar: plain rules that remember their source. No repetition and no groups are left.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/forms/grammar/grammar.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::compiler {

/// `class_of` gives the class of the attribute in `slot`, which it reads as the local with the number
/// `local`.
struct CorePartition {
  std::uint32_t slot = 0;
  std::uint32_t local = 0;
  Expr class_of;
};

/// The two halves of a last child such as `Else -> %prec THEN | "else" S`, once precedence has told them
/// apart.
enum class Tail : std::uint8_t { none, absent, present };

struct CoreSymbol {
  std::string name;
  SymbolRole role = SymbolRole::nonterminal;
  std::vector<FieldType> attributes;
  std::vector<CorePartition> partitions;
  Best preferred;
  Level level = 0;  ///< Of a terminal.
  Span span;
  /// A slot is a position among the synthesized attributes followed by these.
  std::vector<FieldType> inherited;
  std::vector<std::uint32_t> declared_late;  ///< The slots of the attributes that are declared `late`.
  std::map<std::uint32_t, Expr> seeds;       ///< By slot: what each `fixpoint` attribute starts as.
  std::optional<Guard> guard;
  SymbolId variant_of;  ///< Of a symbol that precedence has added: the author's own.
  SymbolId unsplit;     ///< Of a variant: the symbol that stands for it, and for its siblings, on the stack.
  Tail tail = Tail::none;
  Level tail_level = 0;  ///< Of an absent tail: that of its empty rule.

  std::size_t slot_count() const { return attributes.size() + inherited.size(); }
  const FieldType& slot(std::size_t number) const {
    return number < attributes.size() ? attributes[number] : inherited[number - attributes.size()];
  }
  /// Whether a partition or a preference chooses among its readings over one span.
  bool chooses() const { return !partitions.empty() || preferred; }
  /// Whether it stands for a group or a repetition.
  bool is_part() const { return role == SymbolRole::hidden && !guard; }
  bool is_terminal() const { return role >= SymbolRole::literal; }
};

struct Child {
  SymbolId symbol;
  bool nonempty = false;                  ///< It must consume input.
  std::vector<Expr> inherited_equations;  ///< The values of its inherited attributes.
  std::uint32_t occurrence = 0;           ///< As `SyntaxTables::occurrences` has it.
};

struct CoreCondition {
  ConditionId id;  ///< Ids follow the order of the source.
  Expr test;       ///< As in a Condition.
  Expr message;
  ConditionKind kind = ConditionKind::require;
};

struct CoreDefinition {
  std::string name;
  Expr value;
  bool eager = false;      ///< Part of a fold: best computed as soon as its children are complete.
  bool on_demand = false;  ///< Not evaluated unless something reads it.
  Span span;
};

struct CoreRule {
  SymbolId left;
  std::vector<Child> right;
  std::vector<CoreDefinition> definitions;  ///< Each after those that it reads.
  std::vector<Expr> results;                ///< One for each attribute of `left`.
  std::vector<CoreCondition> conditions;
  Level level = 0;
  bool level_on_both_sides = false;          ///< It comes from `%level`.
  std::optional<std::uint32_t> level_child;  ///< The position of the child whose token gives it.
  RuleId unsplit;  ///< Of a variant's rule: a number that it shares with the same rule of other variants.
  bool transparent = false;  ///< The only child is a variant of `left`, and takes its place in a tree.
  ProductionId source;
  std::vector<RankedChoice> choices;  ///< Under `option first_alternative`.

  /// Adds a definition, and returns the expression that reads it.
  Expr define(std::string name, Expr value, bool eager = false);
};

struct ConditionSource {
  Span span;  ///< Of the test.
  PrincipleId principle;
};

struct Core {
  Program program;
  IdVector<SymbolId, CoreSymbol> symbols;
  IdVector<RuleId, CoreRule> rules;
  std::vector<SymbolId> starts;  ///< The first is the default. The LR state of each has its number here.
  std::vector<std::vector<Expr>> start_values;  ///< What each inherits.
  IdVector<ConditionId, ConditionSource> conditions;

  SymbolId unsplit(SymbolId symbol) const {
    return symbols[symbol].unsplit ? symbols[symbol].unsplit : symbol;
  }
};

IdVector<SymbolId, std::vector<RuleId>> rules_by_left(const Core& core);

/// Adds a symbol with the name and the attributes of another, and with no rules yet.
SymbolId add_variant_symbol(Core& core, SymbolId original);

/// The attribute in `slot` of the child at `position`. With `self_name`, a `fixpoint` attribute of the left
/// side.
Expr read_child(std::size_t position, std::size_t slot, TypeId type, std::string spelling);

/// An inherited attribute of the left side, by its position among those.
Expr read_inherited(std::size_t position, TypeId type, std::string spelling);

/// `Sum -> Sum . "+" Term`, with no dot if `dot` is absent.
std::string rule_text(const Core& core, const CoreRule& rule, std::optional<std::size_t> dot = {});

/// The same with only the children near the dot, so that all the items of a long rule take linear space.
std::string short_item_text(const Core& core, const CoreRule& rule, std::size_t dot);

}  // namespace agw::compiler
