#include "compiler/analysis/growing_cycles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "compiler/analysis/derivable.hpp"
#include "compiler/expression/primitive.hpp"

namespace agw::compiler {
namespace {

bool is_finite(const TypeTable& types, TypeId id, std::set<TypeId>& enclosing) {
  const Type& type = types[id];
  if (type.kind <= TypeKind::floating || type.kind == TypeKind::string || type.kind == TypeKind::list)
    return false;
  if (!enclosing.insert(id).second) return false;
  std::vector<TypeId> parts = type.arguments;
  for (const ConstructorType& constructor : type.constructors) {
    for (const FieldType& member : constructor.members) parts.push_back(member.type);
  }
  const bool finite =
      std::all_of(parts.begin(), parts.end(), [&](TypeId part) { return is_finite(types, part, enclosing); });
  enclosing.erase(id);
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
    if (expression->kind == ExprKind::defined) return definitions_[expression->index];
    if (expression->kind == ExprKind::child_value && expression->index == child_)
      return {{expression->second, false}};
    const std::string_view name = expression->primitive != nullptr ? expression->primitive->name : "";
    const bool chooses = expression->kind == ExprKind::conditional;
    // These pick among their operands, or among the members of them.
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
  AttributeGraph graph;
  for (const SymbolId id : core.symbols.ids()) {
    const CoreSymbol& symbol = core.symbols[id];
    for (std::uint32_t slot = 0; cycles.on_cycle[id.index] && slot < symbol.attributes.size(); ++slot) {
      const bool partitioned =
          std::any_of(symbol.partitions.begin(), symbol.partitions.end(),
                      [&](const CorePartition& partition) { return partition.slot == slot; });
      std::set<TypeId> enclosing;
      if (partitioned || symbol.preferred.slot == slot ||
          is_finite(core.program.types, symbol.attributes[slot].type, enclosing))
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

void warn(const Grammar& grammar, const Core& core, const AttributeGraph& graph,
          const AttributeGraph::Growth& growth, Diagnostics& diagnostics) {
  std::vector path{growth.parent};
  if (growth.child != growth.parent) {
    const std::vector<std::uint32_t> back = shortest_path(graph.reads, growth.child, growth.parent);
    path.insert(path.end(), back.begin(), back.end() - 1);
  }
  std::erase_if(path, [&](std::uint32_t vertex) {
    return core.symbols[graph.attributes[vertex].first].role == SymbolRole::hidden;
  });
  std::string cycle;
  for (const std::uint32_t vertex : path) cycle += core.symbols[graph.attributes[vertex].first].name + " -> ";
  const auto [id, slot] = graph.attributes[path.empty() ? growth.parent : path.front()];
  const std::string& symbol = core.symbols[id].name;
  const std::string& attribute = core.symbols[id].attributes[slot].name;
  diagnostics
      .warning("unbounded-cycle", grammar.productions[growth.production].span,
               fmt::format("the cycle {}{} can keep making new values of `{}`", cycle, symbol, attribute))
      .help(fmt::format("unless a condition bounds it, a parse stops at the limit on readings; "
                        "`partition {} on {} {{ ... }}` makes it end",
                        attribute, symbol));
}

}  // namespace

void warn_of_growing_cycles(const Grammar& grammar, const Core& core, Diagnostics& diagnostics) {
  const Derivable derivable = find_derivable(core);
  const Components cycles = find_components(spanning_graph(core, derivable));
  AttributeGraph graph = unbounded_attributes(core, cycles);
  for (const CoreRule& rule : core.rules) {
    if (!cycles.on_cycle[rule.left.index]) continue;
    for (const std::size_t position : derivable.spanning(rule)) add_flows(rule, position, graph);
  }
  const Components loops = find_components(graph.reads);
  std::set<std::uint32_t> reported;
  for (const AttributeGraph::Growth& growth : graph.growths) {
    const std::uint32_t loop = loops.of[growth.parent];
    if (loop == loops.of[growth.child] && reported.insert(loop).second)
      warn(grammar, core, graph, growth, diagnostics);
  }
}

}  // namespace agw::compiler
