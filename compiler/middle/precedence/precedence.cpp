#include "compiler/middle/precedence/precedence.hpp"

#include <algorithm>

#include "compiler/forms/core/too_large.hpp"
#include "compiler/middle/analysis/prune.hpp"
#include "compiler/middle/precedence/specialise.hpp"
#include "compiler/middle/precedence/spines.hpp"
#include "compiler/middle/precedence/warnings.hpp"
#include "compiler/middle/precedence/yacc.hpp"

namespace agw::compiler {
namespace {

constexpr std::size_t most_instances = 50'000'000;

/// A variant for each place that can be reached from the root.
VariantGraph spine_variants(const Core& core, Levels& levels, const TokenKinds& kinds) {
  const auto rules = rules_by_left(core);
  Spines spines(core, levels, kinds);
  VariantGraph graph;
  std::vector<std::uint32_t> children;
  std::size_t instances = 0;
  for (std::uint32_t variant = 0; variant < spines.size(); ++variant) {
    const PlaceId place(variant);
    const SymbolId symbol = spines.symbol(place);
    graph.add_variant(symbol);
    for (std::size_t alternative = 0; alternative < rules[symbol].size(); ++alternative) {
      if (!spines.allows(place, alternative)) continue;
      const RuleId rule = rules[symbol][alternative];
      children.clear();
      for (const Child& child : core.rules[rule].right) {
        const bool is_terminal = core.symbols[child.symbol].is_terminal();
        children.push_back(is_terminal ? VariantGraph::terminal
                                       : spines.child(place, alternative, children.size()).index);
      }
      graph.add_instance(variant, rule, children);
      if (++instances > most_instances) {
        throw TooLarge{core.symbols[symbol].span,
                       "the levels combine in too many ways at `" + core.symbols[symbol].name + "`",
                       "declare fewer levels, or write `option yacc;`"};
      }
    }
  }
  return graph;
}

}  // namespace

RankedCore apply_precedence(Core core, const Grammar& grammar, const TokenKinds& kinds, AutomatonLimit limit,
                            Diagnostics& diagnostics) {
  core = split_operator_symbols(std::move(core), grammar, diagnostics);
  if (grammar.levels.empty() && !grammar.yacc) return {prune(std::move(core))};
  if (!grammar.yacc) core = split_optional_tails(std::move(core));
  core = prune(std::move(core));

  RankedCore ranked;
  Levels levels(grammar.levels);
  VariantGraph variants =
      grammar.yacc ? yacc_variants(core, levels, limit, ranked.settled) : spine_variants(core, levels, kinds);
  if (diagnostics.error_count() == 0) warn_of_levels(grammar, core, levels, diagnostics);
  ranked.core = prune(std::move(variants).split(std::move(core)));
  for (const SymbolId start : grammar.starts) {
    if (std::ranges::count(ranked.core.rules, start, &CoreRule::left) > 0) continue;
    diagnostics
        .error("no-sentence-left", grammar.symbols[start].span,
               "with its conflicts settled, the grammar has no sentence left")
        .help("change the levels, or remove `option yacc`");
  }
  return ranked;
}

std::set<ProductionId> find_uneven_productions(const Core& core, const Grammar& grammar) {
  const Core useful = prune(split_optional_tails(core));
  const Levels levels(grammar.levels);
  ProductionAutomaton automaton(useful);
  return DanglingRules(useful, levels, automaton).uneven_productions();
}

}  // namespace agw::compiler
