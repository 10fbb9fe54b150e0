#include "compiler/middle/lower/expansion.hpp"

#include <algorithm>

#include "compiler/forms/core/too_large.hpp"
#include "compiler/middle/lower/hidden_inheritance.hpp"

namespace agw::compiler {
namespace {

constexpr std::size_t most_opened_ways = 50'000;

/// A name on a group reads the group's place, so the group needs a node.
bool needs_node(const Element& element) {
  return !element.symbol && !element.names.empty();
}

std::size_t count_choices(const Element& element, FoldingThresholds thresholds);

/// Which elements are written out, and how many ways that makes. The edges come first, because precedence
/// looks at them.
std::pair<std::vector<bool>, std::size_t> choose_inline(const Sequence& sequence,
                                                        FoldingThresholds thresholds) {
  const std::size_t size = sequence.elements.size();
  std::vector<bool> written_out(size);
  std::size_t ways = 1;
  for (std::size_t turn = 0; turn < size; ++turn) {
    const std::size_t position = turn % 2 == 0 ? size - 1 - turn / 2 : turn / 2;
    const std::size_t count = count_choices(sequence.elements[position], thresholds);
    written_out[position] = count == 1 || ways * count <= (ways == 1 ? thresholds.branches : thresholds.ways);
    if (written_out[position]) ways *= count;
  }
  return {written_out, ways};
}

std::size_t count_choices(const Element& element, FoldingThresholds thresholds) {
  if (element.repetition == Repetition::star) return 2;
  if (element.repetition == Repetition::plus) return 1;
  std::size_t count = element.repetition == Repetition::optional ? 1 : 0;
  if (element.symbol || needs_node(element)) return count + 1;
  for (const Sequence& branch : element.branches) count += choose_inline(branch, thresholds).second;
  return count;
}

/// Drops a `~` from a rule in which its left or right neighbour is left out, as in `A ~ B?` without `B`.
void drop_idle_adjacencies(const Core& core, std::vector<Part>& parts) {
  for (std::size_t position = 1; position + 1 < parts.size(); ++position) {
    SymbolId& symbol = parts[position].symbol;
    const bool joins = symbol && core.symbols[symbol].guard && core.symbols[symbol].guard->adjacent;
    if (joins && (parts[position - 1].size() == 0 || parts[position + 1].size() == 0)) symbol = {};
  }
}

/// A copy of the way with another part in the place of `old`, which may lie in one of its branches.
Way with_part(const Way& way, const Part* old, const Part& replacement) {
  Way copy = way;
  for (std::size_t position = 0; position < way.parts.size(); ++position) {
    const Part& part = way.parts[position];
    if (&part == old) {
      copy.parts[position] = replacement;
    } else if (part.branch) {
      copy.parts[position].branch = std::make_shared<Way>(with_part(*part.branch, old, replacement));
    }
  }
  return copy;
}

bool encloses(Span outer, Span inner) {
  return outer != inner && outer.begin <= inner.begin && inner.end <= outer.end;
}

std::string hidden_name(const std::string& name, Cover cover) {
  switch (cover) {
    case Cover::whole:
      return "<" + name + ">";
    case Cover::rounds:
      return "<rounds of " + name + ">";
    case Cover::next_round:
      return "<next round of " + name + ">";
    default:
      return "<round of " + name + ">";
  }
}

}  // namespace

std::size_t Part::size() const {
  std::size_t children = symbol ? 1 : 0;
  if (branch) {
    for (const Part& part : branch->parts) children += part.size();
  }
  return children;
}

std::vector<Way> Expansion::ways_through(const Sequence& sequence) {
  const std::vector<bool> written_out = choose_inline(sequence, thresholds_).first;
  std::vector<Way> ways(1, {&sequence, {}});
  ways.front().parts.reserve(sequence.elements.size());
  for (std::size_t position = 0; position < sequence.elements.size(); ++position) {
    const Element& element = sequence.elements[position];
    if (element.symbol && element.repetition == Repetition::once) {
      for (Way& way : ways) way.parts.push_back(round_child(element));
      continue;
    }
    const Cover cover = element.repetition == Repetition::once ? Cover::round : Cover::whole;
    const auto parts = written_out[position] ? choices(element) : std::vector{folded_child(element, cover)};
    std::vector<Way> longer;
    for (Way& way : ways) {
      for (std::size_t choice = 0; choice + 1 < parts.size(); ++choice) {
        longer.emplace_back(way).parts.push_back(parts[choice]);
      }
      longer.emplace_back(std::move(way)).parts.push_back(parts.back());
    }
    ways = std::move(longer);
  }
  return ways;
}

std::vector<Way> Expansion::finish(std::vector<Way> ways,
                                   const std::function<const Part*(const Way&)>& to_open, Span span) {
  std::vector<Way> finished;
  const std::size_t most = ways.size() + most_opened_ways;
  for (std::ranges::reverse(ways); !ways.empty();) {
    Way way = std::move(ways.back());
    ways.pop_back();
    const Part* folded = to_open(way);
    if (folded == nullptr) {
      settle(finished.emplace_back(std::move(way)));
      continue;
    }
    const std::vector<Part> parts = opened(*folded);
    for (auto part = parts.rbegin(); part != parts.rend(); ++part)
      ways.push_back(with_part(way, folded, *part));
    if (ways.size() + finished.size() > most) {
      throw TooLarge{span, "`~` and precedence tell more than " + std::to_string(most_opened_ways) +
                               " ways through this production apart"};
    }
  }
  return finished;
}

/// An optional group opens in two steps, since it may be enough to know whether it is there.
std::vector<Part> Expansion::opened(const Part& folded) {
  const Element& element = *folded.element;
  if (folded.hidden->cover == Cover::round) return round_choices(element);
  if (element.repetition != Repetition::optional || element.symbol || needs_node(element))
    return choices(element);
  return {folded_child(element, Cover::round), {&element}};
}

/// Drops each `~` that says nothing, and notes the hidden symbols that will need rules.
void Expansion::settle(Way& way) {
  for (Part& part : way.parts) {
    if (part.hidden != nullptr && !std::exchange(part.hidden->is_used, true)) waiting_.push_back(part.hidden);
    if (!part.branch) continue;
    // Other ways may share the branch.
    auto branch = std::make_shared<Way>(*part.branch);
    settle(*branch);
    part.branch = std::move(branch);
  }
  drop_idle_adjacencies(core_, way.parts);
}

Part Expansion::folded_child(const Element& element, Cover cover) {
  Part part = hidden_child(element, cover);
  part.folded = true;
  return part;
}

std::vector<Part> Expansion::choices(const Element& element) {
  if (element.repetition == Repetition::plus) return {hidden_child(element, Cover::rounds)};
  std::vector<Part> parts;
  if (element.repetition == Repetition::star) {
    parts = {hidden_child(element, Cover::rounds)};
    parts.front().nonempty = true;
  } else {
    parts = needs_node(element) ? std::vector{round_child(element)} : round_choices(element);
  }
  if (element.repetition != Repetition::once) parts.push_back({&element});
  return parts;
}

std::vector<Part> Expansion::round_choices(const Element& element) {
  if (element.symbol) return {round_child(element)};
  std::vector<Part> parts;
  for (const Sequence& branch : element.branches) {
    for (Way& way : ways_through(branch)) {
      parts.push_back({.element = &element, .branch = std::make_shared<Way>(std::move(way))});
    }
  }
  return parts;
}

Part Expansion::round_child(const Element& element) {
  return element.symbol ? Part{&element, element.symbol} : hidden_child(element, Cover::round);
}

Part Expansion::hidden_child(const Element& element, Cover cover) {
  HiddenSymbol& hidden = hidden_[{&element, cover}];
  if (!hidden.symbol) {
    const SymbolId symbol = core_.symbols.add({.name = hidden_name(sources_.one_line(element.span), cover),
                                               .role = SymbolRole::hidden,
                                               .span = element.span});
    hidden = {symbol, &element, cover};
    declare_inherited(grammar_, hidden, core_.symbols[symbol]);
  }
  return {.element = &element, .symbol = hidden.symbol, .hidden = &hidden};
}

HiddenSymbol* Expansion::next_hidden_symbol() {
  if (waiting_.empty()) return nullptr;
  // Of two covers of one element, the wider uses the narrower.
  auto widest = std::min_element(waiting_.begin(), waiting_.end(),
                                 [](const auto* a, const auto* b) { return a->cover < b->cover; });
  // A group may be open in one rule and folded in another. What it holds then has users in both.
  for (auto other = waiting_.begin(); other != waiting_.end(); ++other) {
    const bool is_wider = (*other)->element == (*widest)->element && (*other)->cover < (*widest)->cover;
    if (is_wider || encloses((*other)->element->span, (*widest)->element->span)) widest = other;
  }
  HiddenSymbol* hidden = *widest;
  waiting_.erase(widest);
  return hidden;
}

}  // namespace agw::compiler
