#include "runtime/forest/ambiguities.hpp"

#include "runtime/forest/attribute_text.hpp"
#include "runtime/forest/nodes.hpp"
#include "runtime/forest/rivals.hpp"
#include "runtime/forest/walk.hpp"

namespace agw::detail {
namespace {

/// Joins `piece(0)` to `piece(count - 1)` with spaces, and leaves out the middle of a long row.
template <class Piece>
std::string join_briefly(std::size_t count, Piece piece) {
  constexpr std::size_t kept_at_each_end = 6;
  std::string text;
  for (std::size_t index = 0; index < count; ++index) {
    if (index == kept_at_each_end && count > 2 * kept_at_each_end + 1) {
      text += " …";
      index = count - kept_at_each_end;
    }
    text += (index == 0 ? "" : " ") + piece(index);
  }
  return text;
}

std::string phrase(const std::string& label, const std::string& content) {
  return '(' + label + (content.empty() ? "" : " ") + content + ')';
}

struct Describer {
  const Forest& forest;
  const Tables& tables;
  const Input& input;

  std::string child_text(NodeId id) const {
    const Node& node = forest.nodes[id];
    std::string words = join_briefly(node.end - node.begin, [&](std::size_t index) {
      return std::string(token_text(forest, input, node.begin + index));
    });
    if (is_token(node)) return words;
    return is_hidden(node, tables) ? '[' + words + ']' : phrase(tables.symbols[node.symbol].name, words);
  }

  std::string children_text(const std::vector<NodeId>& children) const {
    return join_briefly(children.size(), [&](std::size_t index) { return child_text(children[index]); });
  }

  std::string rounds_text(const Analysis& analysis) const {
    return join_briefly(analysis.rounds.size(), [&](std::size_t index) {
      const std::vector<NodeId>& round = analysis.rounds[analysis.rounds.size() - 1 - index];
      const bool has_brackets = round.size() == 1 && !is_token(forest.nodes[round.front()]);
      return has_brackets ? children_text(round) : '[' + children_text(round) + ']';
    });
  }

  /// The left side of the production that a rule was made from.
  const std::string& author_of(const Rule& rule) const {
    const auto is_visible = [&](const Rule& other) {
      return other.production == rule.production && tables.symbols[other.left].role != SymbolRole::hidden;
    };
    if (is_visible(rule)) return tables.symbols[rule.left].name;
    const auto visible = std::ranges::find_if(tables.rules, is_visible);
    return tables.symbols[visible == tables.rules.end() ? rule.left : visible->left].name;
  }

  Rival rival(const Analysis& analysis, const std::string& symbol) const {
    const Node& node = forest.nodes[analysis.node];
    const ProductionInfo& production = tables.productions[tables.rules[analysis.rule].production];
    if (is_hidden(node, tables)) return {production, phrase(symbol, "… " + rounds_text(analysis) + " …")};
    return {production, phrase(symbol, children_text(analysis.rounds.front())),
            attribute_text(tables, node.symbol, forest.values_of(analysis.node))};
  }

  Ambiguity ambiguity(const Rivalry& rivalry) const {
    const std::size_t offset = forest.tokens[rivalry.begin].begin;
    Ambiguity made{.symbol = author_of(tables.rules[rivalry.analyses.front().rule]),
                   .offset = offset,
                   .end_offset = rivalry.begin == rivalry.end ? offset : forest.tokens[rivalry.end - 1].end,
                   .line = input.line(offset),
                   .column = input.column(offset),
                   .more_rivals = rivalry.has_more};
    for (const Analysis& analysis : rivalry.analyses) made.rivals.push_back(rival(analysis, made.symbol));
    return made;
  }
};

/// The nodes that have several analyses, or lie below a choice. Any other is in every tree, so it is no rival
/// of a node over the same span: the two are nested, or are empty and stand side by side.
std::vector<NodeId> contested_nodes(const Forest& forest, const RivalFinder& finder) {
  std::vector<NodeId> choices = reached_nodes(forest);
  if (forest.roots.size() > 1) return choices;
  std::erase_if(choices,
                [&](NodeId id) { return is_token(forest.nodes[id]) || finder.has_one_analysis(id); });
  return walk(forest, choices, [](NodeId) { return true; }).nodes;
}

/// The ambiguous spans so far, which arrive by their ends, the shortest first. A span that contains one of
/// them is not among the smallest. An empty span counts as contained only if it lies strictly inside.
class Frontier {
 public:
  /// The first place at which a span that ends at `end` can begin, and hold no other.
  std::uint32_t earliest_begin(std::uint32_t end) const {
    return std::max(before_, end == end_ ? at_end_ : after_);
  }

  void add(std::uint32_t begin, std::uint32_t end) {
    if (end != end_) {
      before_ = std::max(before_, after_);
      at_end_ = 0;
      end_ = end;
    }
    if (begin < end) at_end_ = std::max(at_end_, begin);
    after_ = std::max(after_, begin < end ? begin + 1 : begin);
  }

 private:
  std::uint32_t end_ = 0;     ///< Of the latest span.
  std::uint32_t before_ = 0;  ///< The bound that spans with earlier ends set.
  std::uint32_t at_end_ = 0;  ///< The bound that those that end at `end_` set for each other,
  std::uint32_t after_ = 0;   ///< and for spans that end later.
};

}  // namespace

Ambiguities find_ambiguities(const Forest& forest, const Tables& tables, const Input& input,
                             std::size_t most_spans) {
  RivalFinder finder(forest, tables);
  std::vector<NodeId> nodes = contested_nodes(forest, finder);
  std::erase_if(nodes, [&](NodeId id) { return is_partial(forest.nodes[id]) || is_token(forest.nodes[id]); });
  const auto place = [&](NodeId id) {
    const Node& node = forest.nodes[id];
    return std::tuple(node.end, node.end - node.begin, finder.family_of(id));
  };
  std::ranges::sort(nodes, {}, place);

  Ambiguities result;
  Frontier frontier;
  for (auto first = nodes.begin(), last = first; first != nodes.end(); first = last) {
    last = std::find_if(first, nodes.end(), [&](NodeId id) { return place(id) != place(*first); });
    const Node& node = forest.nodes[*first];
    const std::uint32_t earliest = frontier.earliest_begin(node.end);
    // The rivals in a repetition may start later than the repetition does.
    if (node.begin < earliest && !is_hidden(node, tables)) continue;
    const std::optional<Rivalry> rivalry = finder.find({first, last}, earliest);
    if (!rivalry) continue;

    frontier.add(rivalry->begin, rivalry->end);
    if (result.spans.size() == most_spans) {
      ++result.omitted;
    } else {
      result.spans.push_back(Describer{forest, tables, input}.ambiguity(*rivalry));
    }
  }
  std::ranges::stable_sort(result.spans, {}, &Ambiguity::offset);
  return result;
}

}  // namespace agw::detail
