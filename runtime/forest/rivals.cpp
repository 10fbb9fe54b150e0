#include "runtime/forest/rivals.hpp"

#include "runtime/forest/nodes.hpp"

namespace agw::detail {
namespace {

constexpr std::size_t most_rivals = 6;

/// The most analyses that are tried for one node. Many that look alike mean that a child is ambiguous, and
/// that child is reported instead.
constexpr std::size_t most_tries = 256;

/// Once a repetition has an ambiguous span, rivals that disagree for more rounds than this are taken to
/// contain that span, and are not reported.
constexpr std::size_t most_rounds = 64;

}  // namespace

RivalFinder::RivalFinder(const Forest& forest, const Tables& tables)
    : forest_(forest),
      tables_(tables),
      unfolding_(forest, tables, [&forest](NodeId node, RuleId) { return is_partial(forest.nodes[node]); }) {
  std::unordered_map<std::string_view, SymbolId> by_name;
  for (const SymbolId id : tables.symbols.ids()) {
    const SymbolInfo& symbol = tables.symbols[id];
    families_.add(symbol.role == SymbolRole::nonterminal ? by_name.try_emplace(symbol.name, id).first->second
                                                         : id);
  }
}

std::optional<Rivalry> RivalFinder::find(std::span<NodeId> nodes, std::uint32_t earliest) {
  if (nodes.size() == 1 && has_one_analysis(nodes.front())) return std::nullopt;
  std::sort(nodes.begin(), nodes.end(), [&](NodeId left, NodeId right) {
    const auto order = compare_values_of(forest_, left, right);
    return order != 0 ? order < 0 : forest_.nodes[left].symbol < forest_.nodes[right].symbol;
  });

  Rivalry rivalry{forest_.nodes[nodes.front()].begin, forest_.nodes[nodes.front()].end};
  for (const NodeId node : nodes) collect(node, rivalry);
  if (rivalry.analyses.size() < 2 || !narrow(rivalry, earliest)) return std::nullopt;
  std::ranges::stable_sort(rivalry.analyses, {},
                           [&](const Analysis& analysis) { return tables_.rules[analysis.rule].production; });
  return rivalry;
}

bool RivalFinder::has_one_analysis(NodeId node) const {
  while (node) {
    const Derivation& first = forest_.derivations[forest_.nodes[node].derivations];
    if (first.next) return false;
    node = first.before;
  }
  return true;
}

Analysis RivalFinder::present_analysis() const {
  const std::span<const Choice> choices = unfolding_.choices();
  Analysis analysis{choices.front().node, choices.front().rule};
  std::vector<NodeId>& children = analysis.rounds.emplace_back();
  for (const Choice& choice : choices) {
    if (!choice.derivation) children.push_back(choice.node);
  }
  return analysis;
}

bool RivalFinder::same_names(const Rule& left, const Rule& right) const {
  const auto family = [&](const Step& step) { return families_[step.symbol]; };
  return left.production == right.production &&
         std::ranges::equal(left.steps, right.steps, {}, family, family);
}

/// `A? A?` makes two rules that read the same. This tells them apart, in every variant of their symbol.
std::size_t RivalFinder::occurrence(RuleId id) const {
  const Rule& rule = tables_.rules[id];
  return std::ranges::count_if(tables_.symbols[rule.left].rules, [&](RuleId other) {
    return other < id && !tables_.rules[other].transparent && same_names(rule, tables_.rules[other]);
  });
}

bool RivalFinder::look_alike(const Analysis& left, const Analysis& right) const {
  const auto same_child = [&](NodeId first, NodeId second) {
    const Node& node = forest_.nodes[first];
    if (tables_.symbols[node.symbol].role == SymbolRole::word) return first == second;
    return node.end == forest_.nodes[second].end;
  };
  return same_names(tables_.rules[left.rule], tables_.rules[right.rule]) &&
         std::ranges::equal(left.rounds.front(), right.rounds.front(), same_child) &&
         (left.rule == right.rule || occurrence(left.rule) == occurrence(right.rule));
}

void RivalFinder::collect(NodeId node, Rivalry& rivalry) {
  unfolding_.start(node);
  std::size_t tries = 0;
  do {
    Analysis analysis = present_analysis();
    const auto is_known = [&](const Analysis& known) { return look_alike(known, analysis); };
    if (tables_.rules[analysis.rule].transparent || std::ranges::any_of(rivalry.analyses, is_known)) continue;
    if (rivalry.analyses.size() == most_rivals) {
      rivalry.has_more = true;
    } else {
      rivalry.analyses.push_back(std::move(analysis));
    }
  } while (!rivalry.has_more && ++tries < most_tries && unfolding_.next());
}

/// The node for the rounds of a repetition before those that `analysis` lists, if there are any.
NodeId RivalFinder::earlier_rounds(const Analysis& analysis) const {
  const Node& node = forest_.nodes[analysis.node];
  const std::vector<NodeId>& children = analysis.rounds.back();
  if (!is_hidden(node, tables_) || children.empty()) return {};
  return forest_.nodes[children.front()].symbol == node.symbol ? children.front() : NodeId();
}

/// How far back an analysis has been unrolled, as a number to compare: twice the position where its listed
/// rounds start, plus one if earlier rounds remain, which may be empty.
std::size_t RivalFinder::reach(const Analysis& analysis) const {
  const NodeId earlier = earlier_rounds(analysis);
  return earlier ? std::size_t{forest_.nodes[earlier].end} * 2 + 1
                 : std::size_t{forest_.nodes[analysis.node].begin} * 2;
}

/// The children of a repetition's last round: of one whose `reach` is `target`, or else of the shortest.
std::vector<NodeId> RivalFinder::last_round(NodeId rounds, std::size_t target) {
  unfolding_.start(rounds);
  Analysis best = present_analysis();
  for (std::size_t tries = 1; reach(best) != target && tries < most_tries && unfolding_.next(); ++tries) {
    Analysis other = present_analysis();
    if (reach(other) == target || reach(other) > reach(best)) best = std::move(other);
  }
  return std::move(best.rounds.front());
}

/// Unrolls the rivals in a repetition back to the last place where all of them end a round.
bool RivalFinder::narrow(Rivalry& rivalry, std::uint32_t earliest) {
  const auto by_reach = [&](const Analysis& analysis) { return reach(analysis); };
  const auto detach_earlier = [&](Analysis& analysis) {
    const NodeId earlier = earlier_rounds(analysis);
    if (earlier) analysis.rounds.back().erase(analysis.rounds.back().begin());
    return earlier;
  };

  for (;;) {
    const auto [shortest, longest] = std::ranges::minmax_element(rivalry.analyses, {}, by_reach);
    if (reach(*shortest) / 2 < earliest) return false;
    if (reach(*shortest) == reach(*longest)) break;
    if (earliest > rivalry.begin && longest->rounds.size() > most_rounds) return false;
    const NodeId earlier = detach_earlier(*longest);
    longest->rounds.push_back(last_round(earlier, reach(*shortest)));
  }
  rivalry.begin = static_cast<std::uint32_t>(reach(rivalry.analyses.front()) / 2);
  for (Analysis& analysis : rivalry.analyses) detach_earlier(analysis);
  return true;
}

}  // namespace agw::detail
