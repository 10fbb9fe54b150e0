#include "compiler/middle/precedence/variants.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "compiler/middle/analysis/sequence_hash.hpp"

namespace agw::compiler {
namespace {

/// The rule and the restriction come before the children.
constexpr std::size_t instance_header = 2;

using Instance = std::vector<std::uint32_t>;

std::vector<Instance> separate_instances(const Core& core, const std::vector<std::uint32_t>& data) {
  std::vector<Instance> instances;
  for (auto next = data.begin(); next != data.end();) {
    const auto length = static_cast<std::ptrdiff_t>(instance_header + core.rules[RuleId(*next)].right.size());
    instances.emplace_back(next, next + length);
    next += length;
  }
  return instances;
}

void rename_children(const Core& core, const std::vector<std::uint32_t>& names,
                     std::vector<std::uint32_t>& data) {
  for (std::uint32_t *next = data.data(), *const last = next + data.size(); next != last;) {
    std::uint32_t* const end = next + instance_header + core.rules[RuleId(*next)].right.size();
    for (next += instance_header; next != end; ++next) {
      if (*next != VariantGraph::terminal) *next = names[*next];
    }
  }
}

/// The largest other variant whose instances are all among this one's.
std::optional<std::uint32_t> find_tighter(const std::vector<std::vector<Instance>>& variants,
                                          const std::vector<Instance>& own,
                                          const std::vector<std::uint32_t>& siblings) {
  std::optional<std::uint32_t> best;
  for (const std::uint32_t sibling : siblings) {
    const std::vector<Instance>& other = variants[sibling];
    if (other.size() >= own.size() || other.size() <= (best ? variants[*best].size() : 0)) continue;
    if (std::includes(own.begin(), own.end(), other.begin(), other.end())) best = sibling;
  }
  return best;
}

/// The transparent rule by which a variant has all the trees of a tighter one.
CoreRule borrow(const Core& core, SymbolId left, SymbolId tighter, ProductionId source) {
  CoreRule rule{.left = left, .right = {{tighter}}, .transparent = true, .source = source};
  for (const FieldType& attribute : core.symbols[left].attributes) {
    const std::string spelling = core.symbols[left].name + "." + attribute.name;
    rule.results.push_back(read_child(0, rule.results.size(), attribute.type, spelling));
  }
  for (const FieldType& attribute : core.symbols[left].inherited) {
    std::vector<Expr>& equations = rule.right.front().inherited_equations;
    equations.push_back(read_inherited(equations.size(), attribute.type, "self." + attribute.name));
  }
  return rule;
}

/// Makes the `%not` that stands for each follow restriction, when it is first needed.
class ImpliedGuards {
 public:
  ImpliedGuards(Core& core, const std::vector<std::vector<SymbolId>>& restrictions)
      : core_(core), restrictions_(restrictions), symbols_(restrictions.size()) {}

  SymbolId symbol(std::uint32_t restriction, ProductionId source) {
    SymbolId& symbol = symbols_[restriction];
    if (symbol) return symbol;
    std::string name = "%not";
    for (const SymbolId token : restrictions_[restriction])
      name += " " + (token ? core_.symbols[token].name : "end of input");
    const Guard guard{.excluded = restrictions_[restriction], .implied = true};
    symbol = core_.symbols.add({.name = std::move(name), .role = SymbolRole::hidden, .guard = guard});
    rules.push_back({.left = symbol, .source = source});
    return symbol;
  }

  std::vector<CoreRule> rules;

 private:
  Core& core_;
  const std::vector<std::vector<SymbolId>>& restrictions_;
  std::vector<SymbolId> symbols_;
};

}  // namespace

std::uint32_t VariantGraph::add_restriction(const std::vector<SymbolId>& excluded) {
  const auto number = std::ranges::find(restrictions_, excluded) - restrictions_.begin();
  if (number == std::ssize(restrictions_)) restrictions_.push_back(excluded);
  return static_cast<std::uint32_t>(number);
}

/// Partition refinement, as for an automaton. The first variant stays first.
void VariantGraph::merge_equal(const Core& core) {
  std::vector<std::uint32_t> classes;
  for (const SymbolId symbol : symbols_) classes.push_back(symbol.index);
  std::vector<std::uint32_t> signature;
  for (std::size_t count = 0;;) {
    std::unordered_map<std::vector<std::uint32_t>, std::uint32_t, SequenceHash> numbers;
    std::vector<std::uint32_t> refined;
    for (std::size_t variant = 0; variant < size(); ++variant) {
      signature = instances_[variant];
      rename_children(core, classes, signature);
      signature.push_back(classes[variant]);
      refined.push_back(numbers.try_emplace(signature, numbers.size()).first->second);
    }
    classes = std::move(refined);
    if (std::exchange(count, numbers.size()) == numbers.size()) break;
  }

  // Classes are numbered in the order of their first members.
  std::size_t kept = 0;
  for (std::size_t variant = 0; variant < size(); ++variant) {
    if (classes[variant] != kept) continue;
    symbols_[kept] = symbols_[variant];
    instances_[kept].swap(instances_[variant]);
    rename_children(core, classes, instances_[kept++]);
  }
  symbols_.resize(kept);
  instances_.resize(kept);
}

Core VariantGraph::split(Core core) && {
  merge_equal(core);
  std::vector<std::vector<Instance>> variants;
  std::vector<SymbolId> ids;
  IdVector<SymbolId, std::vector<std::uint32_t>> siblings(core.symbols.size());
  for (std::uint32_t variant = 0; variant < size(); ++variant) {
    const SymbolId symbol = symbols_[variant];
    variants.push_back(separate_instances(core, instances_[variant]));
    ids.push_back(siblings[symbol].empty() ? symbol : add_variant_symbol(core, symbol));
    core.symbols[ids.back()].unsplit = symbol;
    siblings[symbol].push_back(variant);
  }

  IdVector<RuleId, CoreRule> rules;
  ImpliedGuards guards(core, restrictions_);
  for (std::uint32_t variant = 0; variant < size(); ++variant) {
    const SymbolId symbol = symbols_[variant];
    // A partition or a preference must see all the trees of its place at once.
    const auto tighter = core.symbols[symbol].chooses() || core.symbols[symbol].guard
                             ? std::nullopt
                             : find_tighter(variants, variants[variant], siblings[symbol]);
    for (const Instance& instance : variants[variant]) {
      if (tighter && std::ranges::binary_search(variants[*tighter], instance)) continue;
      CoreRule& rule = rules.emplace_back(core.rules[RuleId(instance[0])]);
      rule.left = ids[variant];
      rule.unsplit = RuleId(instance[0]);
      for (std::size_t position = 0; position < rule.right.size(); ++position) {
        const std::uint32_t child = instance[instance_header + position];
        if (child != terminal) rule.right[position].symbol = ids[child];
      }
      if (instance[1] != 0) rule.right.push_back({guards.symbol(instance[1], rule.source)});
    }
    if (tighter) {
      const ProductionId source = core.rules[RuleId(variants[*tighter].front()[0])].source;
      rules.add(borrow(core, ids[variant], ids[*tighter], source));
    }
  }
  rules.insert(rules.end(), guards.rules.begin(), guards.rules.end());
  core.rules = std::move(rules);
  return core;
}

}  // namespace agw::compiler
