#include "compiler/middle/analysis/growing_cycles.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "compiler/forms/expression/primitive.hpp"
#include "compiler/middle/analysis/derivable.hpp"
#include "compiler/source/wording.hpp"

namespace agw::compiler {
namespace {

/// By the index of each type: whether it has finitely many values.
std::vector<bool> find_finite_types(const TypeTable& types) {
  Graph parts;
  for (const Type& type : types) {
    std::vector<std::uint32_t>& own = parts.emplace_back();
    for (const TypeId argument : type.arguments) own.push_back(argument.index);
    for (const ConstructorType& constructor : type.constructors) {
      for (const FieldType& member : constructor.members) own.push_back(member.type.index);
    }
  }
  const Components components = find_components(parts);
  std::vector<bool> finite(types.size());
  for (const std::vector<std::uint32_t>& members : components.members) {
    const std::uint32_t type = members.front();
    const TypeKind kind = types[TypeId(type)].kind;
    const bool unbounded = kind <= TypeKind::floating || kind == TypeKind::string || kind == TypeKind::list;
    finite[type] = !unbounded && !components.on_cycle[type] &&
                   std::ranges::all_of(parts[type], [&](std::uint32_t part) -> bool { return finite[part]; });
  }
  return finite;
}

/// For each attribute of one child that reaches a value: whether something new is made of it on the way.
using Flow = std::map<std::uint32_t, bool>;

class FlowFinder {
 public:
  FlowFinder(const CoreRule& rule, std::size_t child) : child_(child) {
    for (const CoreDefinition& definition : rule.definitions) definitions_.push_back(into(definition.value));
  }

  Flow into(const Expr& expression) const {
    if (expression->kind == ExprKind::defined) return definitions_[expression->definition()];
    if (expression->kind == ExprKind::child_value && expression->child_position() == child_)
      return {{expression->slot(), false}};
    const std::string_view name = expression->primitive != nullptr ? expression->primitive->name : "";
    const bool chooses = expression->kind == ExprKind::conditional;
    // These give back one of their operands, or members of them, so the result is no larger than those.
    const bool selects = chooses || expression->kind == ExprKind::field || name.starts_with("set_") ||
                         name == "value_min" || name == "value_max";
    const std::size_t first = chooses || name == "int_remainder" ? 1 : 0;
    Flow flow;
    for (std::size_t operand = first; operand < expression->operands.size(); ++operand) {
      for (const auto& [slot, grows] : into(expression->operands[operand]))
        flow[slot] = flow[slot] || grows || !selects;
    }
    return flow;
  }

 private:
  std::size_t child_;
  std::vector<Flow> definitions_;
};

/// A graph of the attributes that have infinite domains and no bound, joined where a rule passes a value on
/// within one span.
struct AttributeGraph {
  struct Growth {
    std::uint32_t parent;
    std::uint32_t child;
    ProductionId production;
  };

  std::map<std::pair<SymbolId, std::uint32_t>, std::uint32_t> numbers;
  std::vector<std::pair<SymbolId, std::uint32_t>> attributes;
  Graph reads;
  std::vector<Growth> growths;
};

AttributeGraph unbounded_attributes(const Core& core, const Components& cycles) {
  const std::vector<bool> finite = find_finite_types(core.program.types);
  AttributeGraph graph;
  for (const SymbolId id : core.symbols.ids()) {
    const CoreSymbol& symbol = core.symbols[id];
    for (std::uint32_t slot = 0; cycles.on_cycle[id.index] && slot < symbol.attributes.size(); ++slot) {
      const bool partitioned =
          std::any_of(symbol.partitions.begin(), symbol.partitions.end(),
                      [&](const CorePartition& partition) { return partition.slot == slot; });
      if (partitioned || symbol.preferred.slot == slot || finite[symbol.attributes[slot].type.index])
        continue;
      graph.numbers.emplace(std::pair(id, slot), graph.attributes.size());
      graph.attributes.emplace_back(id, slot);
    }
  }
  graph.reads.resize(graph.attributes.size());
  return graph;
}

void add_flows(const CoreRule& rule, std::size_t position, AttributeGraph& graph) {
  const FlowFinder finder(rule, position);
  for (std::uint32_t result = 0; result < rule.results.size(); ++result) {
    const auto parent = graph.numbers.find({rule.left, result});
    if (parent == graph.numbers.end()) continue;
    for (const auto& [slot, grows] : finder.into(rule.results[result])) {
      const auto child = graph.numbers.find({rule.right[position].symbol, slot});
      if (child == graph.numbers.end()) continue;
      graph.reads[parent->second].push_back(child->second);
      if (grows) graph.growths.push_back({parent->second, child->second, rule.source});
    }
  }
}

/// A cycle of symbols on which values can grow. It gets one warning, however many attributes grow on it.
struct GrowingCycle {
  ProductionId production;
  std::vector<std::string> symbols;  ///< Those that the author wrote, with the first again at the end.
  std::vector<std::string> attributes;
};

void add_cycle(const Core& core, const AttributeGraph& graph, const AttributeGraph::Growth& growth,
               std::vector<GrowingCycle>& found) {
  std::vector<std::uint32_t> path = cycle_through(graph.reads, growth.parent, growth.child);
  path.pop_back();
  std::erase_if(path, [&](std::uint32_t vertex) {
    return core.symbols[graph.attributes[vertex].first].role == SymbolRole::hidden;
  });
  path.push_back(path.empty() ? growth.parent : path.front());

  GrowingCycle cycle{growth.production};
  for (const std::uint32_t vertex : path)
    cycle.symbols.push_back(core.symbols[graph.attributes[vertex].first].name);
  auto same = std::ranges::find_if(found, [&](const GrowingCycle& other) {
    return other.production == cycle.production && other.symbols == cycle.symbols;
  });
  if (same == found.end()) same = found.insert(same, std::move(cycle));

  // The variants that precedence makes of a symbol each have a cycle of their own.
  const auto [symbol, slot] = graph.attributes[path.front()];
  const std::string& attribute = core.symbols[symbol].attributes[slot].name;
  if (std::ranges::count(same->attributes, attribute) == 0) same->attributes.push_back(attribute);
}

void warn(const Grammar& grammar, const GrowingCycle& cycle, Diagnostics& diagnostics) {
  diagnostics
      .warning("unbounded-cycle", grammar.productions[cycle.production].span,
               fmt::format("the cycle {} can keep making new values of {}", fmt::join(cycle.symbols, " -> "),
                           quoted_list(cycle.attributes)))
      .help(fmt::format("unless a condition bounds it, a parse stops at the limit on readings; "
                        "`partition {} on {} {{ ... }}`{} makes it end",
                        cycle.attributes.front(), cycle.symbols.front(),
                        cycle.attributes.size() == 1 ? "" : ", and one for each of the others,"));
}

}  // namespace

void warn_of_growing_cycles(const Grammar& grammar, const Core& core, Diagnostics& diagnostics) {
  if (std::ranges::all_of(core.symbols, [](const CoreSymbol& symbol) { return symbol.attributes.empty(); }))
    return;
  const Derivable derivable = find_derivable(core);
  const Components cycles = find_components(spanning_graph(core, derivable));
  AttributeGraph graph = unbounded_attributes(core, cycles);
  for (const CoreRule& rule : core.rules) {
    if (!cycles.on_cycle[rule.left.index]) continue;
    for (const std::size_t position : derivable.spanning(rule)) add_flows(rule, position, graph);
  }
  const Components loops = find_components(graph.reads);
  std::set<std::uint32_t> reported;
  std::vector<GrowingCycle> found;
  for (const AttributeGraph::Growth& growth : graph.growths) {
    const std::uint32_t loop = loops.of[growth.parent];
    if (loop == loops.of[growth.child] && reported.insert(loop).second) add_cycle(core, graph, growth, found);
  }
  for (const GrowingCycle& cycle : found) warn(grammar, cycle, diagnostics);
}

}  // namespace agw::compiler
