#include "compiler/middle/phases/circles.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "compiler/middle/phases/order.hpp"

namespace agw::compiler {
namespace {

/// Of the vertices in all the graphs that are made while the summaries are kept apart.
constexpr std::size_t most_vertices = 5'000'000;

/// Pairs of slots: a synthesized one, and an inherited one that it depends on.
using Summary = std::set<std::pair<std::uint32_t, std::uint32_t>>;

/// The dependencies within one rule. Each attribute of the left side and of the children has a vertex.
class RuleGraph {
 public:
  RuleGraph(const Core& core, const CoreRule& rule, const RuleReads& reads, const BySlot<bool>& counts)
      : left_(core.symbols[rule.left]) {
    add_vertices(self_name, left_);
    for (std::uint32_t position = 0; position < rule.right.size(); ++position)
      add_vertices(position, core.symbols[rule.right[position].symbol]);
    needs_.resize(uses_.size());
    const auto add = [&](AttributeUse defined, const Expr& value) {
      if (!counts[reads.symbol_of(defined)][defined.slot]) return;
      for (const AttributeUse read : reads.of(value)) {
        if (counts[reads.symbol_of(read)][read.slot]) needs_[vertex(defined)].push_back(vertex(read));
      }
    };
    for (std::uint32_t slot = 0; slot < rule.results.size(); ++slot)
      add({self_name, slot}, rule.results[slot]);
    for (std::uint32_t position = 0; position < rule.right.size(); ++position) {
      auto slot = static_cast<std::uint32_t>(core.symbols[rule.right[position].symbol].attributes.size());
      for (const Expr& equation : rule.right[position].inherited_equations) add({position, slot++}, equation);
    }
  }

  Graph with_children(const std::vector<const Summary*>& children) const {
    Graph graph = needs_;
    for (std::uint32_t position = 0; position < children.size(); ++position) {
      for (const auto& [result, inherited] : *children[position])
        graph[vertex({position, result})].push_back(vertex({position, inherited}));
    }
    return graph;
  }

  Summary summary_of(const Graph& graph) const {
    Summary summary;
    for (std::uint32_t result = 0; result < left_.attributes.size(); ++result) {
      if (left_.inherited.empty() || graph[result].empty()) continue;
      const std::vector<bool> reached = reachable_from(graph, result);
      for (std::size_t slot = left_.attributes.size(); slot < left_.slot_count(); ++slot) {
        if (reached[slot]) summary.emplace(result, slot);
      }
    }
    return summary;
  }

  /// Empty if there is none. Inherited and synthesized attributes of children take turns on a circle.
  std::vector<CircleLink> circle_in(const Graph& graph) const {
    const std::vector<bool> on_cycle = find_components(graph).on_cycle;
    for (std::uint32_t heir = 0; heir < graph.size(); ++heir) {
      if (!on_cycle[heir] || needs_[heir].empty()) continue;
      const std::vector<std::uint32_t> path = shortest_path(graph, heir, heir);
      std::vector<CircleLink> links;
      for (std::size_t step = 0; step + 1 < path.size(); step += 2)
        links.push_back({uses_[path[step]], uses_[path[step + 1]]});
      return links;
    }
    return {};
  }

 private:
  void add_vertices(std::uint32_t position, const CoreSymbol& symbol) {
    first_.push_back(static_cast<std::uint32_t>(uses_.size()));
    for (std::uint32_t slot = 0; slot < symbol.slot_count(); ++slot) uses_.push_back({position, slot});
  }
  std::uint32_t vertex(AttributeUse use) const {
    return first_[use.position == self_name ? 0 : use.position + 1] + use.slot;
  }

  const CoreSymbol& left_;
  std::vector<std::uint32_t> first_;
  std::vector<AttributeUse> uses_;
  Graph needs_;
};

class CircleFinder {
 public:
  CircleFinder(const Core& core, const AttributeFlow& flow, const BySlot<bool>& counts)
      : core_(core), users_(core.symbols.size()) {
    for (const RuleId id : core.rules.ids()) {
      graphs_.emplace_back(core, core.rules[id], flow.reads(id), counts);
      for (const Child& child : core.rules[id].right) users_[child.symbol].push_back(id);
    }
  }

  /// With `merges`, each symbol has one summary.
  std::vector<Circle> run(bool merges) {
    merges_ = merges;
    vertices_ = 0;
    circles_.clear();
    summaries_.assign(core_.symbols.size(), {});
    for (const SymbolId id : core_.symbols.ids()) {
      if (core_.symbols[id].is_terminal()) summaries_[id].emplace_back();
    }
    for (const RuleId id : core_.rules.ids()) waiting_.insert(id);
    while (!waiting_.empty() && !is_exhausted()) apply(waiting_.extract(waiting_.begin()).value());

    std::vector<Circle> circles;
    for (auto& [production, circle] : circles_) circles.push_back(std::move(circle));
    return circles;
  }

 private:
  bool is_exhausted() const { return !merges_ && vertices_ > most_vertices; }

  /// Tries each combination of the children's summaries.
  void apply(RuleId id) {
    const CoreRule& rule = core_.rules[id];
    if (std::ranges::any_of(rule.right, [&](const Child& child) { return summaries_[child.symbol].empty(); }))
      return;
    std::set<Summary> found;
    std::vector<std::size_t> chosen(rule.right.size());
    std::vector<const Summary*> children(rule.right.size());
    for (bool has_more = true; has_more && !is_exhausted();) {
      for (std::size_t position = 0; position < chosen.size(); ++position)
        children[position] = &summaries_[rule.right[position].symbol][chosen[position]];
      const Graph graph = graphs_[id].with_children(children);
      vertices_ += graph.size();
      if (std::vector<CircleLink> links = graphs_[id].circle_in(graph); !links.empty())
        circles_.try_emplace(rule.source, Circle{id, std::move(links)});
      found.insert(graphs_[id].summary_of(graph));

      has_more = false;
      for (std::size_t position = 0; !has_more && position < chosen.size(); ++position) {
        has_more = ++chosen[position] < summaries_[rule.right[position].symbol].size();
        if (!has_more) chosen[position] = 0;
      }
    }
    for (const Summary& summary : found) add(rule.left, summary);
  }

  /// A summary that is part of another can make no circle that the other does not.
  void add(SymbolId symbol, Summary summary) {
    std::vector<Summary>& known = summaries_[symbol];
    if (std::ranges::any_of(known,
                            [&](const Summary& other) { return std::ranges::includes(other, summary); }))
      return;
    vertices_ += known.size();
    if (merges_ && !known.empty()) summary.merge(Summary(known.front()));
    std::erase_if(known, [&](const Summary& other) { return std::ranges::includes(summary, other); });
    known.push_back(std::move(summary));
    waiting_.insert(users_[symbol].begin(), users_[symbol].end());
  }

  const Core& core_;
  IdVector<RuleId, RuleGraph> graphs_;
  IdVector<SymbolId, std::vector<RuleId>> users_;
  IdVector<SymbolId, std::vector<Summary>> summaries_;
  std::set<RuleId> waiting_;
  std::map<ProductionId, Circle> circles_;
  bool merges_ = true;
  std::size_t vertices_ = 0;
};

}  // namespace

std::vector<Circle> find_circles(const Core& core, const AttributeFlow& flow, const BySlot<bool>& counts) {
  const auto visits_twice = [&](RuleId id) {
    return needs_several_visits(core.rules[id], flow.reads(id), counts);
  };
  bool may_circle = false;
  for (const RuleId id : core.rules.ids()) may_circle = may_circle || visits_twice(id);
  if (!may_circle) return {};
  CircleFinder finder(core, flow, counts);
  if (finder.run(true).empty()) return {};
  return finder.run(false);
}

}  // namespace agw::compiler
