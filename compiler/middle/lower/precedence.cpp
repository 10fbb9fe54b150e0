// Makes a variant of each symbol for every restriction that reaches it, merges those that derive the same
// trees, and lets a variant borrow the rules that it shares with a tighter one. For a table of infix
// operators, the result is the layered grammar that one would write by hand.
#include <algorithm>

#include "compiler/middle/lower/lower.hpp"
#include "compiler/middle/lower/spines.hpp"

namespace agw::compiler {
namespace {

/// A rule, with the variant of each child.
struct Instance {
  RuleId rule;
  std::vector<std::uint32_t> children;

  friend auto operator<=>(const Instance&, const Instance&) = default;
};

struct Variant {
  SymbolId symbol;
  std::vector<Instance> instances;  ///< Sorted.

  friend auto operator<=>(const Variant&, const Variant&) = default;
};

/// The first is that of the start symbol.
std::vector<Variant> find_variants(const Core& core, const Spines& spines) {
  const auto rules = rules_by_left(core);
  std::map<std::pair<SymbolId, Restriction>, std::uint32_t> numbers;
  std::vector<const Restriction*> places;
  std::vector<Variant> variants;
  const auto number = [&](SymbolId symbol, Restriction place) {
    const auto [entry, is_new] = numbers.emplace(std::pair(symbol, std::move(place)), variants.size());
    if (is_new) {
      variants.push_back({symbol});
      places.push_back(&entry->first.second);
    }
    return entry->second;
  };
  number(core.start, spines.enter({}, core.start));
  for (std::size_t next = 0; next < variants.size(); ++next) {
    for (const RuleId rule : rules[variants[next].symbol]) {
      if (!spines.allows(*places[next], rule)) continue;
      for (std::vector<Restriction>& children : spines.for_children(*places[next], rule)) {
        Instance instance{rule};
        for (std::size_t position = 0; position < children.size(); ++position) {
          instance.children.push_back(
              number(core.rules[rule].right[position].symbol, std::move(children[position])));
        }
        variants[next].instances.push_back(std::move(instance));
      }
    }
  }
  return variants;
}

/// Partition refinement, as for an automaton. The first variant stays first.
std::vector<Variant> merge_equivalent(const std::vector<Variant>& variants) {
  std::vector<std::uint32_t> classes;
  for (const Variant& variant : variants) classes.push_back(variant.symbol.index);
  for (std::vector<Variant> merged;;) {
    std::map<Variant, std::uint32_t> numbers;
    std::vector<std::uint32_t> refined;
    merged.clear();
    for (Variant variant : variants) {
      for (Instance& instance : variant.instances) {
        for (std::uint32_t& child : instance.children) child = classes[child];
      }
      std::sort(variant.instances.begin(), variant.instances.end());
      const auto [entry, is_new] = numbers.emplace(variant, merged.size());
      if (is_new) merged.push_back(std::move(variant));
      refined.push_back(entry->second);
    }
    if (refined == classes) return merged;
    classes = std::move(refined);
  }
}

/// The largest other variant whose rules are all among this one's.
std::optional<std::uint32_t> find_tighter(const std::vector<Variant>& variants, const Variant& variant,
                                          const std::vector<std::uint32_t>& siblings) {
  std::optional<std::uint32_t> best;
  for (const std::uint32_t sibling : siblings) {
    const std::vector<Instance>& rules = variants[sibling].instances;
    if (rules.size() >= variant.instances.size() ||
        rules.size() <= (best ? variants[*best].instances.size() : 0))
      continue;
    if (std::includes(variant.instances.begin(), variant.instances.end(), rules.begin(), rules.end()))
      best = sibling;
  }
  return best;
}

/// A `%not` would hide the operand that ends its rule.
IdVector<RuleId, std::vector<Child>> detach_final_guards(Core& core) {
  IdVector<RuleId, std::vector<Child>> guards;
  for (CoreRule& rule : core.rules) {
    auto first = rule.right.end();
    while (first != rule.right.begin() && core.symbols[first[-1].symbol].guard) --first;
    guards.emplace_back(first, rule.right.end());
    rule.right.erase(first, rule.right.end());
  }
  return guards;
}

CoreRule borrow(const Core& core, SymbolId left, SymbolId tighter, ProductionId source) {
  CoreRule rule{.left = left, .right = {{tighter}}, .transparent = true, .source = source};
  for (const FieldType& attribute : core.symbols[left].attributes) {
    const std::string spelling = core.symbols[left].name + "." + attribute.name;
    rule.results.push_back(read_child(0, rule.results.size(), attribute.type, spelling));
  }
  for (const FieldType& attribute : core.symbols[left].inherited) {
    std::vector<Expr>& inherited_equations = rule.right.front().inherited_equations;
    inherited_equations.push_back(
        read_inherited(inherited_equations.size(), attribute.type, "self." + attribute.name));
  }
  return rule;
}

}  // namespace

Core apply_precedence(Core core, const std::vector<Associativity>& levels) {
  if (levels.empty()) return core;
  const IdVector<RuleId, std::vector<Child>> guards = detach_final_guards(core);
  const std::vector<Variant> variants = merge_equivalent(find_variants(core, Spines(core, levels)));

  IdVector<SymbolId, std::vector<std::uint32_t>> siblings(core.symbols.size());
  std::vector<SymbolId> symbols;
  for (const Variant& variant : variants) {
    const bool first = siblings[variant.symbol].empty();
    siblings[variant.symbol].push_back(static_cast<std::uint32_t>(symbols.size()));
    symbols.push_back(first ? variant.symbol : core.symbols.add(core.symbols[variant.symbol]));
    if (!first) core.symbols.back().variant_of = variant.symbol;
  }

  IdVector<RuleId, CoreRule> rules;
  for (std::size_t number = 0; number < variants.size(); ++number) {
    const Variant& variant = variants[number];
    const CoreSymbol& symbol = core.symbols[variant.symbol];
    // A partition or a preference must see all the trees of its place at once.
    const auto tighter =
        symbol.chooses() ? std::nullopt : find_tighter(variants, variant, siblings[variant.symbol]);
    const std::vector<Instance> borrowed = tighter ? variants[*tighter].instances : std::vector<Instance>{};
    for (const Instance& instance : variant.instances) {
      if (std::binary_search(borrowed.begin(), borrowed.end(), instance)) continue;
      CoreRule& rule = rules.emplace_back(core.rules[instance.rule]);
      rule.left = symbols[number];
      for (std::size_t position = 0; position < rule.right.size(); ++position) {
        rule.right[position].symbol = symbols[instance.children[position]];
      }
      rule.right.insert(rule.right.end(), guards[instance.rule].begin(), guards[instance.rule].end());
    }
    if (tighter)
      rules.add(borrow(core, symbols[number], symbols[*tighter], core.rules[borrowed.front().rule].source));
  }
  for (const CoreRule& rule : core.rules) {
    if (core.symbols[rule.left].guard && siblings[rule.left].empty()) rules.add(rule);
  }
  core.rules = std::move(rules);
  return core;
}

}  // namespace agw::compiler
