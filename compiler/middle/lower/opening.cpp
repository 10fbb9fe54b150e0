#include "compiler/middle/lower/opening.hpp"

#include <algorithm>
#include <ranges>

#include "compiler/forms/grammar/shape.hpp"

namespace agw::compiler {
namespace {

void add_leaves(const Part& part, std::vector<const Part*>& leaves) {
  if (part.symbol) leaves.push_back(&part);
  if (!part.branch) return;
  for (const Part& inner : part.branch->parts) add_leaves(inner, leaves);
}

bool holds(const Element& element, const auto& test) {
  if ((element.symbol && test(element.symbol)) || (element.separator && test(element.separator))) return true;
  return std::ranges::any_of(element.branches, [&](const Sequence& branch) {
    return std::ranges::any_of(branch.elements, [&](const Element& inner) { return holds(inner, test); });
  });
}

/// Whether the leaf is a symbol that passes the test, or a hidden symbol with one inside.
bool holds(const Part& leaf, const auto& test) {
  return leaf.hidden != nullptr ? holds(*leaf.element, test) : test(leaf.symbol);
}

}  // namespace

std::vector<const Part*> leaves_of(const Way& way) {
  std::vector<const Part*> leaves;
  for (const Part& part : way.parts) add_leaves(part, leaves);
  return leaves;
}

Opening::Opening(const Grammar& grammar) : grammar_(grammar), can_be_tail_(grammar.symbols.size()) {
  const auto is_optional = [&](const Element& element) { return can_be_absent(element, false); };
  for (const Production& production : grammar.productions) {
    if (production.level && std::ranges::all_of(production.right.elements, is_optional))
      can_be_tail_[production.left] = true;
  }
}

const Part* Opening::find(const Production& production, const Way& way) const {
  Leaves leaves = leaves_of(way);
  if (std::ranges::none_of(leaves, &Part::folded)) return nullptr;
  if (const Part* part = beside_adjacency(way)) return part;
  for (const Part* leaf : leaves) {
    if (leaf->folded && production.level_child && shape_of(*leaf->element, *production.level_child))
      return leaf;
  }
  if (grammar_.levels.empty()) return nullptr;

  const bool ranked = std::ranges::any_of(leaves, [&](const Part* leaf) { return has_ranked_token(*leaf); });
  if (const Part* part = at_left_edge(leaves)) return part;
  if (const Part* part = at_right_edge(leaves, ranked || production.level)) return part;
  if (!ranked) return nullptr;
  if (const Part* part = production.level ? nullptr : at_last_token(leaves)) return part;
  return before_ranked_token(leaves);
}

/// A `~` is dropped where a neighbour is absent, so it must be known whether they are.
const Part* Opening::beside_adjacency(const Way& way) const {
  const auto is_adjacency = [&](const Part* part) {
    return part->symbol && is_guard(*part) && grammar_.symbols[part->symbol].guard->adjacent;
  };
  for (std::size_t position = 0; position < way.parts.size(); ++position) {
    const Part& part = way.parts[position];
    if (const Part* inner = part.branch ? beside_adjacency(*part.branch) : nullptr) return inner;
    if (position == 0 || position + 1 == way.parts.size() || !is_adjacency(&part)) continue;
    const Part* undecided = nullptr;
    bool is_dropped = false;
    for (const std::size_t neighbour : {position - 1, position + 1}) {
      Leaves leaves;
      add_leaves(way.parts[neighbour], leaves);
      std::erase_if(leaves, is_adjacency);
      is_dropped = is_dropped || leaves.empty();
      if (!leaves.empty() &&
          std::ranges::all_of(leaves, [&](const Part* leaf) { return can_be_absent(*leaf); }))
        undecided = leaves.front();
    }
    if (undecided != nullptr && !is_dropped) return undecided;
  }
  return nullptr;
}

/// If a phrase can come first, precedence needs that phrase and what follows it.
const Part* Opening::at_left_edge(const Leaves& leaves) const {
  for (const Part* leaf : leaves) {
    if (has_phrase(*leaf)) break;
    if (!can_be_absent(*leaf) || leaf == leaves.back()) return nullptr;
  }
  if (leaves.front()->folded) return leaves.front();
  const auto next =
      std::find_if(leaves.begin() + 1, leaves.end(), [&](const Part* leaf) { return !is_guard(*leaf); });
  return next != leaves.end() && (*next)->folded ? *next : nullptr;
}

/// Precedence needs the last child, and the one before it if the last is an optional tail.
const Part* Opening::at_right_edge(const Leaves& leaves, bool has_level) const {
  const Part* last_folded = nullptr;
  for (auto next = leaves.rbegin(); next != leaves.rend(); ++next) {
    const Part& leaf = **next;
    if (is_guard(leaf)) continue;
    if (leaf.folded && last_folded == nullptr) last_folded = &leaf;
    if (last_folded != nullptr && (has_level || has_phrase(leaf))) return last_folded;
    if (!can_be_absent(leaf) && (leaf.hidden != nullptr || !can_be_tail_[leaf.symbol])) break;
  }
  return nullptr;
}

/// The last token gives the rule its level.
const Part* Opening::at_last_token(const Leaves& leaves) const {
  const auto is_token = [&](SymbolId symbol) {
    return grammar_.symbols[symbol].kind != SymbolKind::nonterminal;
  };
  for (auto leaf = leaves.rbegin(); leaf != leaves.rend(); ++leaf) {
    if ((*leaf)->folded && holds(**leaf, is_token)) return *leaf;
    if ((*leaf)->hidden == nullptr && is_token((*leaf)->symbol)) break;
  }
  return nullptr;
}

/// A token with a level can dangle after a phrase, so wherever the two can meet, both are written out.
const Part* Opening::before_ranked_token(const Leaves& leaves) const {
  bool after_phrase = false;
  const Part* previous = nullptr;
  for (const Part* leaf : leaves) {
    if (is_guard(*leaf)) continue;
    if (has_ranked_token(*leaf)) {
      if (leaf->folded && (after_phrase || has_phrase(*leaf))) return leaf;
      if (after_phrase && previous->folded) return previous;
    }
    after_phrase = has_phrase(*leaf) || (after_phrase && can_be_absent(*leaf));
    previous = leaf;
  }
  return nullptr;
}

bool Opening::is_guard(const Part& leaf) const {
  return leaf.hidden == nullptr && grammar_.symbols[leaf.symbol].guard;
}

/// A repetition and a named group are phrases too, and so is a guard inside a folded part: each is a child
/// that is no token.
bool Opening::has_phrase(const Part& leaf) const {
  if (leaf.hidden != nullptr && !leaf.folded) return true;
  const auto repeats = [](const auto& self, const Element& element) -> bool {
    const bool has_node =
        element.repetition >= Repetition::star || (!element.symbol && !element.names.empty());
    return has_node || std::ranges::any_of(element.branches, [&](const Sequence& branch) {
             return std::ranges::any_of(branch.elements,
                                        [&](const Element& inner) { return self(self, inner); });
           });
  };
  if (leaf.folded && repeats(repeats, *leaf.element)) return true;
  return holds(leaf,
               [&](SymbolId symbol) { return grammar_.symbols[symbol].kind == SymbolKind::nonterminal; });
}

bool Opening::has_ranked_token(const Part& leaf) const {
  return holds(leaf, [&](SymbolId symbol) { return grammar_.symbols[symbol].level != 0; });
}

bool Opening::can_be_absent(const Part& leaf) const {
  return leaf.folded && can_be_absent(*leaf.element, leaf.hidden->cover == Cover::round);
}

bool Opening::can_be_absent(const Element& element, bool as_one_round) const {
  if (element.symbol && grammar_.symbols[element.symbol].guard) return true;
  if (!as_one_round && (element.repetition == Repetition::optional || element.repetition == Repetition::star))
    return true;
  return std::ranges::any_of(element.branches, [&](const Sequence& branch) {
    return std::ranges::all_of(branch.elements,
                               [&](const Element& inner) { return can_be_absent(inner, false); });
  });
}

}  // namespace agw::compiler
