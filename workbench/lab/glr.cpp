// Tomita's (1985) generalised LR parser, seen as dynamic programming, as in the comp.compilers post of 1993.
// A layer of the stack has one vertex v(layer, state) for each state. The items are the edges.
//
//   axiom   the vertex v(0, 0)
//   shift   a vertex v(L, s) gives v(L, s) -a→ v(L+1, s'), for each terminal a that the next token can be
//   reduce  a path v(K, s) -α→ v(L, t) gives v(K, s) -A→ v(L, s'), if t reduces A → α
//   goal    v(0, 0) -S→ v(n, 1)
//
// Tomita reduces from each vertex once, which misses the paths that a later edge opens, and loops on cycles
// and hidden left recursion. Here a path is reduced when the latest of its edges leaves the agenda, wherever
// in the path that edge lies. So every path is reduced exactly once, and an edge may close a loop.
#include <fmt/core.h>

#include <set>

#include "workbench/lab/algorithms.hpp"
#include "workbench/lab/deduction.hpp"
#include "workbench/lab/lr_automaton.hpp"

namespace agw::workbench::lab {
namespace {

/// A node of the shared forest.
struct SymbolSpan {
  SymbolId symbol;
  Position begin = 0;
  Position end = 0;

  auto operator<=>(const SymbolSpan&) const = default;
};

std::string node_name(const Problem& problem, const SymbolSpan& node) {
  return fmt::format("{}_{}_{}", problem.name(node.symbol), node.begin, node.end);
}

/// The nodes in the order of their creation, each with its distinct derivations.
class PackedForest {
 public:
  /// Adds one derivation of a node. For a token, `rule` is absent.
  void add(const SymbolSpan& node, RuleId rule, std::vector<SymbolSpan> children) {
    const auto [entry, is_new] = derivations_.try_emplace(node);
    if (is_new) order_.push_back(node);
    if (entry->second.emplace(rule, std::move(children)).second) ++size_;
  }

  std::size_t size() const { return size_; }

  std::vector<std::string> describe(const Problem& problem) const {
    std::vector<std::string> lines;
    for (const SymbolSpan& node : order_) {
      std::string line = node_name(problem, node);
      const char* separator = " =";
      for (const auto& [rule, children] : derivations_.at(node)) {
        line += std::exchange(separator, " |");
        if (children.empty()) line += " " + (rule ? "ε" : problem.quoted_token(node.begin));
        for (const SymbolSpan& child : children) line += " " + node_name(problem, child);
      }
      lines.push_back(std::move(line));
    }
    return lines;
  }

 private:
  std::map<SymbolSpan, std::set<std::pair<RuleId, std::vector<SymbolSpan>>>> derivations_;
  std::vector<SymbolSpan> order_;
  std::size_t size_ = 0;
};

class GlrParser {
 public:
  GlrParser(const Problem& problem, Trace& trace)
      : problem_(problem),
        trace_(trace),
        automaton_(problem),
        chart_(trace, problem.options.limits, [this](const Item& item) { return describe(item); }) {}

  void run() {
    chart_.deduce({0, {}, vertex_at(0, LrAutomaton::start)}, {"axiom"});
    for (std::size_t first = 0; layer_ <= problem_.length(); ++layer_) {
      while (const std::optional<ItemNumber> number = chart_.next()) use(*number);
      for (const std::size_t end = vertices_.size(); first < end; ++first) shift(first);
    }
  }

  void report() {
    trace_.appendices = {{"states", automaton_.describe()}, {"forest", forest_.describe(problem_)}};
    for (const Vertex& vertex : vertices_) trace_.stack.vertices.push_back({vertex.layer, vertex.state});
    for (ItemNumber number = 2; number <= chart_.size(); ++number) {
      const Item& edge = chart_[number];
      trace_.stack.edges.push_back({edge.source, edge.target, node_name(problem_, node_of(edge)),
                                    problem_.is_terminal(edge.symbol), is_goal(edge)});
    }
    for (Position position = 0; position < problem_.length(); ++position)
      trace_.stack.tokens.push_back(problem_.quoted_token(position));
  }

 private:
  /// An edge between two vertices. The axiom has no symbol.
  struct Item {
    std::uint32_t source = 0;
    SymbolId symbol;
    std::uint32_t target = 0;

    auto operator<=>(const Item&) const = default;
  };

  /// A vertex of the stack. It lists only the edges that have left the agenda.
  struct Vertex {
    Position layer = 0;
    std::uint32_t state = 0;
    std::vector<RuleId> reductions;
    ItemNumber made_by = 0;
    std::vector<ItemNumber> incoming;
    std::vector<std::uint32_t> empty_successors;
  };

  /// The end of a path that is being followed backward.
  struct PathEnd {
    std::uint32_t vertex = 0;
    bool has_latest_edge = false;
    std::size_t next_incoming = 0;
  };

  std::uint32_t vertex_at(Position layer, std::uint32_t state) {
    const auto [entry, is_new] = vertex_numbers_.try_emplace({layer, state}, vertices_.size());
    if (is_new) vertices_.push_back({layer, state, automaton_.reductions(state, layer)});
    return entry->second;
  }

  void shift(std::uint32_t vertex) {
    for (const SymbolId terminal : problem_.terminals_at(layer_)) {
      const std::optional<std::uint32_t> state = automaton_.move(vertices_[vertex].state, terminal);
      if (!state) continue;
      chart_.deduce({vertex, terminal, vertex_at(layer_ + 1, *state)},
                    {"shift", {vertices_[vertex].made_by}, problem_.quoted_token(layer_)});
      forest_.add({terminal, layer_, layer_ + 1}, {}, {});
    }
  }

  void use(ItemNumber number) {
    const Item& edge = chart_[number];
    Vertex& target = vertices_[edge.target];
    if (is_goal(edge)) trace_.goals.push_back(number);
    if (target.made_by == 0) {
      target.made_by = number;
      for (const RuleId rule : target.reductions) {
        if (problem_.grammar.rules[rule].right.empty()) reduce(rule, edge.target, {});
      }
    }
    if (!edge.symbol) return;

    target.incoming.push_back(number);
    if (vertices_[edge.source].layer == layer_)
      vertices_[edge.source].empty_successors.push_back(edge.target);
    for (const std::uint32_t top : reached_over_empty_edges(edge.target)) {
      for (const RuleId rule : vertices_[top].reductions) reduce_paths_through(number, top, rule);
    }
  }

  std::set<std::uint32_t> reached_over_empty_edges(std::uint32_t vertex) const {
    std::set reached{vertex};
    for (std::vector pending{vertex}; !pending.empty();) {
      const Vertex& from = vertices_[pending.back()];
      pending.pop_back();
      for (const std::uint32_t successor : from.empty_successors) {
        if (reached.insert(successor).second) pending.push_back(successor);
      }
    }
    return reached;
  }

  void reduce_paths_through(ItemNumber latest, std::uint32_t top, RuleId rule) {
    const std::vector<Child>& right = problem_.grammar.rules[rule].right;
    std::vector<ItemNumber> path;
    for (std::vector<PathEnd> ends{{top}}; !ends.empty();) {
      PathEnd& end = ends.back();
      const Vertex& vertex = vertices_[end.vertex];
      path.resize(ends.size() - 1);
      if (path.size() == right.size() && end.has_latest_edge)
        reduce(rule, end.vertex, {path.rbegin(), path.rend()});
      // The latest edge ends in the top layer, so a path that has left that layer without it never takes it.
      if (path.size() == right.size() || end.next_incoming == vertex.incoming.size() ||
          (!end.has_latest_edge && vertex.layer < layer_)) {
        ends.pop_back();
        continue;
      }
      chart_.spend();
      const ItemNumber number = vertex.incoming[end.next_incoming++];
      const std::uint32_t source = chart_[number].source;
      if (right[right.size() - ends.size()].nonempty && vertices_[source].layer == vertex.layer) continue;
      path.push_back(number);
      ends.push_back({source, end.has_latest_edge || number == latest});
    }
  }

  void reduce(RuleId rule, std::uint32_t source, std::vector<ItemNumber> path) {
    const SymbolId left = problem_.grammar.rules[rule].left;
    const Item edge{source, left, vertex_at(layer_, automaton_.move(vertices_[source].state, left).value())};
    std::vector<SymbolSpan> children;
    for (const ItemNumber number : path) children.push_back(node_of(chart_[number]));
    if (path.empty()) path.push_back(vertices_[source].made_by);
    chart_.deduce(edge, {"reduce", std::move(path), problem_.production(rule)});
    forest_.add(node_of(edge), rule, std::move(children));
    chart_.check_size(forest_.size());
  }

  SymbolSpan node_of(const Item& edge) const {
    return {edge.symbol, vertices_[edge.source].layer, vertices_[edge.target].layer};
  }

  bool is_goal(const Item& edge) const {
    const Vertex& target = vertices_[edge.target];
    return target.state == LrAutomaton::accepting && target.layer == problem_.length();
  }

  std::string describe(const Item& edge) const {
    const auto name = [&](std::uint32_t vertex) {
      return fmt::format("v({}, {})", vertices_[vertex].layer, vertices_[vertex].state);
    };
    if (!edge.symbol) return name(edge.target);
    return fmt::format("{} -[{}]→ {}", name(edge.source), node_name(problem_, node_of(edge)),
                       name(edge.target));
  }

  const Problem& problem_;
  Trace& trace_;
  LrAutomaton automaton_;
  Deduction<Item> chart_;
  PackedForest forest_;
  std::deque<Vertex> vertices_;  ///< Layer by layer. References outlast additions.
  std::map<std::pair<Position, std::uint32_t>, std::uint32_t> vertex_numbers_;
  Position layer_ = 0;
};

}  // namespace

void run_glr(const Problem& problem, Trace& trace) {
  GlrParser parser(problem, trace);
  try {
    parser.run();
  } catch (const LimitReached&) {
    parser.report();
    throw;
  }
  parser.report();
}

}  // namespace agw::workbench::lab
