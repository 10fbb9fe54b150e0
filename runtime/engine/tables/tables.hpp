// Everything that the runtime knows of a grammar, apart from its evaluator.
#pragma once

#include <string>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "agw/detail/scan/scanner_tables.hpp"
#include "agw/detail/tables/stack_tables.hpp"
#include "agw/detail/value/types.hpp"
#include "runtime/base/ids/bit_set.hpp"
#include "runtime/engine/tables/late_tables.hpp"
#include "runtime/engine/tables/piece_tables.hpp"
#include "runtime/engine/tables/syntax_tables.hpp"

namespace agw::detail {

inline constexpr std::uint32_t no_slot = UINT32_MAX;

/// A place in the grammar's source. The file is named without its folder.
struct Location {
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;

  static auto fields(auto& self) { return std::tie(self.file, self.line, self.column); }
};

/// Moving the dot over one symbol.
struct Step {
  SymbolId symbol;
  ActionId action;          ///< Absent where there is nothing to check and nothing to keep.
  std::uint32_t width = 0;  ///< How many values the action writes.
  bool nonempty = false;    ///< The child must consume input, as a round of `X*` must.

  friend auto operator<=>(const Step&, const Step&) = default;
  static auto fields(auto& self) { return std::tie(self.symbol, self.action, self.width, self.nonempty); }
};

/// An output of which only the best value is kept, among outputs that are otherwise equal.
struct Best {
  std::uint32_t slot = no_slot;
  bool maximum = true;

  explicit operator bool() const { return slot != no_slot; }
  friend auto operator<=>(const Best&, const Best&) = default;
  static auto fields(auto& self) { return std::tie(self.slot, self.maximum); }
};

/// A choice that a rule stands for, made once `position` children are read. Lower ranks are tried first.
struct RankedChoice {
  std::uint32_t position = 0;
  std::uint32_t rank = 0;

  static auto fields(auto& self) { return std::tie(self.position, self.rank); }
};

/// A plain production.
struct Rule {
  SymbolId left;
  std::vector<Step> steps;   ///< The last one computes the attributes of `left`.
  ActionId empty_action;     ///< Computes them where there is no step.
  bool transparent = false;  ///< The only child is a variant of `left`, and takes its place in a tree.
  std::uint32_t production = 0;
  // A guard, `~` or `%not`, is an empty rule that applies only if the text around it passes these tests.
  bool adjacent = false;              ///< No skipped text lies between the tokens on either side.
  LookaheadId excluded;               ///< The next token is of none of these kinds.
  std::vector<RankedChoice> choices;  ///< In their order, under `option first_alternative`.

  static auto fields(auto& self) {
    return std::tie(self.left, self.steps, self.empty_action, self.transparent, self.production,
                    self.adjacent, self.excluded, self.choices);
  }
};

/// A production as it was written. Repetition, groups and precedence make several rules of one.
struct ProductionInfo {
  std::string text;
  Location location;

  static auto fields(auto& self) { return std::tie(self.text, self.location); }
};

struct Edge {
  Step step;
  StateId target;

  static auto fields(auto& self) { return std::tie(self.step, self.target); }
};

/// A kernel dotted rule or, on the tuned machine, all those that share a prefix. State 0 is the start.
struct State {
  RuleId rule;            ///< The first rule that passes through this state.
  std::uint32_t dot = 0;  ///< Its position in that rule.
  SymbolId left;
  bool complete = false;
  bool skips = false;       ///< Some edge is on a child that can be empty.
  LookaheadId lookahead;    ///< The tokens before which an item in this state is of any use.
  Best best;                ///< The slot that carries the preferred attribute of `left`.
  std::vector<Edge> edges;  ///< GOTOk and the kernel shifts, sorted by symbol.

  static auto fields(auto& self) {
    return std::tie(self.rule, self.dot, self.left, self.complete, self.skips, self.lookahead, self.best,
                    self.edges);
  }
};

/// GOTOnk, or a non-kernel shift: the first child that is not empty, in a predicted rule of `left`.
struct Entry {
  SymbolId left;
  StateId source;  ///< Reached over empty children alone. Absent at the beginning of a rule.
  Edge edge;

  static auto fields(auto& self) { return std::tie(self.left, self.source, self.edge); }
};

/// A child that can cover the span of a rule whose left side is of the child's own component.
struct CyclicUse {
  RuleId rule;
  std::uint32_t position = 0;

  static auto fields(auto& self) { return std::tie(self.rule, self.position); }
};

enum class SymbolRole : std::uint8_t {
  nonterminal,
  hidden,  ///< Made for a repetition or a group. Its children take its place in a tree.
  literal,
  pattern,
  word,  ///< A lexicon terminal, with one reading for each entry of the token.
};

struct SymbolInfo {
  std::string name;  ///< Variants that precedence makes of one symbol share it.
  SymbolRole role = SymbolRole::nonterminal;
  /// The synthesized ones. The nodes of a finished forest hold their values, and then those of `inherited`.
  std::vector<FieldType> attributes;
  std::vector<FieldType> inherited;
  std::vector<std::uint32_t> early;      ///< The attributes that a reading has during the parse.
  std::vector<std::uint32_t> delayable;  ///< The early ones that the parse never reads.
  std::vector<RuleId> rules;
  std::vector<Entry> entries;          ///< Where this symbol can begin a rule.
  std::vector<SymbolId> left_corners;  ///< The nonterminals that can begin one of its rules.
  LookaheadId first;
  bool nullable = false;
  /// Symbols that derive each other over one span share a component. Children have lower numbers.
  std::uint32_t component = 0;
  bool cyclic = false;
  std::vector<CyclicUse> cyclic_uses;
  /// Maps a reading to one value for each attribute, so that equivalent readings come out equal. Absent
  /// with no partition and no preference.
  ActionId classify;
  bool partitioned = false;
  Best preferred;
  ActionId label;  ///< Gives what a tree shows for a node, from the node's values. Absent with no `label`.
  // Where precedence has split the grammar into variants:
  SymbolId unsplit;  ///< What stands for this nonterminal on the stack.
  SymbolId tighter;  ///< The variant whose trees it has too, by a transparent rule. May be absent.

  /// A slot is a position among the synthesized attributes followed by the inherited ones.
  const FieldType& slot(std::size_t number) const {
    return number < attributes.size() ? attributes[number] : inherited[number - attributes.size()];
  }
  bool is_terminal() const { return role >= SymbolRole::literal; }
  static auto fields(auto& self) {
    return std::tie(self.name, self.role, self.attributes, self.inherited, self.early, self.delayable,
                    self.rules, self.entries, self.left_corners, self.first, self.nullable, self.component,
                    self.cyclic, self.cyclic_uses, self.classify, self.partitioned, self.preferred,
                    self.label, self.unsplit, self.tighter);
  }
};

struct ConditionInfo {
  std::string text;  ///< Its test, as written.
  Location location;
  PrincipleId principle;

  static auto fields(auto& self) { return std::tie(self.text, self.location, self.principle); }
};

struct PrincipleInfo {
  std::string name;
  std::string text;
  std::uint32_t weight = 1;
  GlobalId off;  ///< A `bool` that makes the principle's conditions hold, without their tests being run.

  static auto fields(auto& self) { return std::tie(self.name, self.text, self.weight, self.off); }
};

struct GlobalInfo {
  std::string name;
  TypeId type;
  bool is_parameter = false;

  static auto fields(auto& self) { return std::tie(self.name, self.type, self.is_parameter); }
};

enum class Machine : std::uint8_t { tuned, basic };

struct Tables {
  std::string name;
  Machine machine = Machine::tuned;
  bool first_alternative = false;
  ScannerTables scanner;
  TypeTable types;
  IdVector<SymbolId, SymbolInfo> symbols;
  std::vector<SymbolId> starts;
  IdVector<RuleId, Rule> rules;
  std::vector<ProductionInfo> productions;
  SyntaxTables syntax;
  IdVector<StateId, State> states;
  StackTables stack;
  IdVector<LookaheadId, BitSet> lookaheads;
  std::vector<std::vector<SymbolId>> components;
  IdVector<ConditionId, ConditionInfo> conditions;
  IdVector<PrincipleId, PrincipleInfo> principles;
  LateTables late;
  IdVector<ActionId, SplitAction> splits;  ///< For each action but the pieces, which come last.
  bool recovers = false;                   ///< The grammar has `option recover;`.
  bool has_errors = false;                 ///< Some block has an `error`,
  bool has_warnings = false;               ///< or a `warning`.
  IdVector<GlobalId, GlobalInfo> globals;
  std::vector<GlobalId> global_order;
  /// The values of lexicon entries, one row a line, each value a literal followed by a tab.
  std::string rows;
  std::vector<RuleId> guards;
  std::uint32_t error_kind = 0;  ///< The token kind of `%error`, if the grammar has it.
  /// Whether an empty reading can depend on its place in the input.
  bool positional_empties = false;
  std::uint32_t widest = 0;  ///< The most values that any action writes.

  SymbolId default_start() const { return starts.front(); }
  /// Absent if no start symbol has the name.
  SymbolId find_start(std::string_view symbol) const;
  std::vector<std::string> start_names() const;
  /// Its place in `starts`, which is also the number of the LR state in which its parses begin.
  std::size_t number_of_start(SymbolId start) const;

  SymbolId unsplit(SymbolId symbol) const {
    return symbols[symbol].unsplit ? symbols[symbol].unsplit : symbol;
  }
  static auto fields(auto& self) {
    return std::tie(self.name, self.machine, self.scanner, self.types, self.symbols, self.starts, self.rules,
                    self.productions, self.syntax, self.states, self.stack, self.lookaheads, self.components,
                    self.conditions, self.principles, self.late, self.splits, self.recovers, self.globals,
                    self.global_order, self.rows, self.guards, self.error_kind, self.positional_empties,
                    self.widest, self.first_alternative, self.has_errors, self.has_warnings);
  }
};

/// Reads the tables that `Archive::write` flattened.
Tables load_tables(const std::uint32_t* numbers, std::size_t count, std::string_view text);

}  // namespace agw::detail
