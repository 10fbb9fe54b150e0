#include "workbench/tables/draw.hpp"

#include <fmt/core.h>

#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/picture/dot_writer.hpp"
#include "workbench/tables/view.hpp"

namespace agw::workbench {
namespace {

/// The arcs are labelled and cross, so Graphviz is slow on far fewer than in a tree.
constexpr std::size_t most_automaton_edges = 600;

/// In bytes. A longer list of names goes on in the next line.
constexpr std::size_t widest_name_list = 40;

void add_name_list(std::vector<std::string>& lines, std::string title,
                   const std::vector<std::string>& names) {
  if (names.empty()) return;
  lines.push_back(std::move(title));
  for (const std::string& name : names) {
    if (lines.back().size() + name.size() > widest_name_list) lines.emplace_back();
    lines.back() += ' ' + name;
  }
}

std::string state_label(StateId state, const StateView& view) {
  std::vector<std::string> lines{std::to_string(state.index)};
  lines.insert(lines.end(), view.kernel.begin(), view.kernel.end());
  add_name_list(lines, "predicts", view.predicts);
  add_name_list(lines, "before", view.lookahead);
  for (std::string& line : lines) line = printable(line);
  return dot_label(lines);
}

}  // namespace

DotGraph dot_automaton(const Compiled& compiled) {
  const Viewer viewer(compiled);
  DotWriter dot("automaton", "shape=box, style=rounded");
  dot.statement(R"(graph [rankdir=LR, ordering=""])");
  dot.statement(R"(edge [fontname="Helvetica", fontsize=12, arrowsize=0.6])");
  for (const StateId state : compiled.tables.states.ids()) {
    const StateView view = viewer.view(state);
    const std::string id = fmt::format("s{}", state.index);
    const std::string_view style = state.index == 0 ? R"(, style="rounded,filled", fillcolor="#ffe7a3")"
                                   : viewer.is_final(state) ? ", peripheries=2"
                                                            : "";
    dot.node(id, state_label(state, view).append(style));
    for (const StateView::Arc& arc : view.arcs) {
      dot.edge(
          id, fmt::format("s{}", arc.target.index),
          fmt::format(" [{}, {}]", dot_label({printable(arc.symbol) + (arc.kernel ? "" : "♯")}),
                      arc.kernel ? "weight=8" : R"(style=dashed, color="#1a5fb4", fontcolor="#1a5fb4")"));
    }
  }
  DotGraph graph = dot.finish(most_automaton_edges);
  graph.way_to_shrink = "a smaller grammar";
  return graph;
}

}  // namespace agw::workbench
