#include "compiler/middle/lower/expansion.hpp"

#include <algorithm>

#include "compiler/forms/expression/properties.hpp"

namespace agw::compiler {
namespace {

/// The most rules that one sequence makes, unless a single group has that many branches.
constexpr std::size_t most_ways = 24;
constexpr std::size_t most_branches = 128;

/// A name on a group reads the group's place, so the group needs a node.
bool needs_node(const Element& element) {
  return !element.symbol && !element.names.empty();
}

std::size_t count_choices(const Element& element);

/// Which elements are written out, and how many ways that makes. The edges come first, because precedence
/// looks at them.
std::pair<std::vector<bool>, std::size_t> choose_inline(const Sequence& sequence) {
  const std::size_t size = sequence.elements.size();
  std::vector<bool> written_out(size);
  std::size_t ways = 1;
  for (std::size_t turn = 0; turn < size; ++turn) {
    const std::size_t position = turn % 2 == 0 ? size - 1 - turn / 2 : turn / 2;
    const std::size_t count = count_choices(sequence.elements[position]);
    written_out[position] = count == 1 || ways * count <= (ways == 1 ? most_branches : most_ways);
    if (written_out[position]) ways *= count;
  }
  return {written_out, ways};
}

std::size_t count_choices(const Element& element) {
  if (element.repetition == Repetition::star) return 2;
  if (element.repetition == Repetition::plus) return 1;
  std::size_t count = element.repetition == Repetition::optional ? 1 : 0;
  if (element.symbol || needs_node(element)) return count + 1;
  for (const Sequence& branch : element.branches) count += choose_inline(branch).second;
  return count;
}

void find_inherited(const Element& element, bool with_separator, std::vector<Expr>& found) {
  const auto add = [&](const Expr& equation) {
    const auto is_same = [&](const Expr& known) { return same_read(known, equation); };
    if (is_read(equation) && std::ranges::none_of(found, is_same)) found.push_back(equation);
  };
  std::ranges::for_each(element.inherited_equations, add);
  if (with_separator) std::ranges::for_each(element.separator_equations, add);
  for (const Sequence& branch : element.branches) {
    for (const Element& inner : branch.elements) find_inherited(inner, true, found);
  }
}

/// Drops a `~` from a rule in which its left or right neighbour is left out, as in `A ~ B?` without `B`.
void drop_idle_adjacencies(const Core& core, std::vector<Part>& parts) {
  for (std::size_t position = 1; position + 1 < parts.size(); ++position) {
    SymbolId& symbol = parts[position].symbol;
    const bool joins = symbol && core.symbols[symbol].guard && core.symbols[symbol].guard->adjacent;
    if (joins && (parts[position - 1].size() == 0 || parts[position + 1].size() == 0)) symbol = {};
  }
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
  const std::vector<bool> written_out = choose_inline(sequence).first;
  std::vector<Way> ways{{&sequence, {}}};
  for (std::size_t position = 0; position < sequence.elements.size(); ++position) {
    const Element& element = sequence.elements[position];
    const Cover cover = element.repetition == Repetition::once ? Cover::round : Cover::whole;
    const auto parts = written_out[position] ? choices(element) : std::vector{hidden_child(element, cover)};
    std::vector<Way> longer;
    for (Way& way : ways) {
      for (std::size_t choice = 0; choice + 1 < parts.size(); ++choice) {
        longer.emplace_back(way).parts.push_back(parts[choice]);
      }
      longer.emplace_back(std::move(way)).parts.push_back(parts.back());
    }
    ways = std::move(longer);
  }
  for (Way& way : ways) drop_idle_adjacencies(core_, way.parts);
  return ways;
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
    find_inherited(element, cover != Cover::round, hidden.inherited);
    for (const Expr& read : hidden.inherited)
      core_.symbols[symbol].inherited.push_back({read->name, read->type});
    waiting_.push_back(&hidden);
  }
  return {.element = &element, .symbol = hidden.symbol, .hidden = &hidden};
}

HiddenSymbol* Expansion::next_hidden_symbol() {
  if (waiting_.empty()) return nullptr;
  // Only the covers of one element can share a user, and the wider of two always uses the narrower.
  const auto widest = std::min_element(waiting_.begin(), waiting_.end(),
                                       [](const auto* a, const auto* b) { return a->cover < b->cover; });
  HiddenSymbol* hidden = *widest;
  waiting_.erase(widest);
  return hidden;
}

}  // namespace agw::compiler
