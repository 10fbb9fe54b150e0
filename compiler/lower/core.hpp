// The core grammar: plain rules that remember their source. No repetition and no groups are left.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/grammar/grammar.hpp"
#include "runtime/tables/tables.hpp"

namespace agw::compiler {

struct CorePartition {
  std::uint32_t slot = 0;
  std::uint32_t local = 0;
  Expr class_of;
};

struct CoreSymbol {
  std::string name;
  SymbolRole role = SymbolRole::nonterminal;
  std::vector<FieldType> attributes;
  std::vector<CorePartition> partitions;
  Best preferred;
  Level level = 0;  ///< Of a terminal.
  Span span;

  bool is_terminal() const { return role >= SymbolRole::literal; }
};

struct Child {
  SymbolId symbol;
  bool nonempty = false;  ///< It must consume input.
};

struct CoreCondition {
  ConditionId id;  ///< Ids follow the order of the source.
  Expr test;
  Expr message;
};

struct CoreRule {
  SymbolId left;
  std::vector<Child> right;
  std::vector<Definition> definitions;  ///< Each after those that it reads.
  std::vector<Expr> results;            ///< One for each attribute of `left`.
  std::vector<CoreCondition> conditions;
  Level level = 0;
  bool transparent = false;
  ProductionId source;
};

struct Core {
  Program program;
  IdVector<SymbolId, CoreSymbol> symbols;
  IdVector<RuleId, CoreRule> rules;
  SymbolId start;
  IdVector<ConditionId, Span> conditions;  ///< The place of each test.
};

/// `Sum -> Sum . "+" Term`, with no dot if `dot` is absent.
std::string rule_text(const Core& core, const CoreRule& rule, std::optional<std::size_t> dot = {});

}  // namespace agw::compiler
