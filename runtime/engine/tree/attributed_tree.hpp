// One tree, with a cell for each attribute of each phrase. It takes sixteen bytes a phrase besides the cells.
//
// The phrases lie in postorder, so the last child of a phrase stands just before it, and each other child
// just before the first descendant of the next. Tokens are left out, except for words that have attributes.
// So are the phrases of transparent rules. Those of hidden symbols are kept.
//
// A *lean* tree serves a single sweep. Its cells are only the early attributes, if any equation reads one,
// and it may leave out the phrases that pass everything through.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/forest.hpp"
#include "runtime/forest/unfolding.hpp"

namespace agw::detail {

/// Where a phrase, or one of its children, has its cells and its tokens.
struct TreePlace {
  static constexpr std::uint32_t token = UINT32_MAX;

  std::uint32_t phrase = token;
  std::uint32_t first_cell = 0;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

struct AttributedTree {
  struct Phrase {
    NodeKind kind;
    std::uint32_t first_descendant = 0;  ///< Itself, if it has none.
    std::uint32_t begin = 0;             ///< In tokens.
    std::uint32_t first_cell = 0;
  };
  /// Only `--why` keeps a tree with any.
  struct Violation {
    std::uint32_t phrase = 0;
    BrokenCondition condition;
  };

  /// A phrase with several trees. It has the kind of a word, and so no children.
  struct Hole {
    std::uint32_t phrase = 0;
    NodeId node;
  };

  bool is_lean = false;
  std::vector<Phrase> phrases;
  std::vector<Hole> holes;
  std::vector<Value> cells;
  std::size_t cell_count = 0;
  std::span<const Extent> tokens;  ///< The last is the end of the input.
  std::shared_ptr<const std::vector<Extent>> own_tokens;
  std::vector<Violation> violations;

  /// `cells` may be shorter than `cell_count` until this is called. The rest are pending.
  void make_cells();
  /// Lets it outlive its forest.
  void copy_tokens();

  NodeId node_of_hole(std::uint32_t phrase) const {
    return std::ranges::lower_bound(holes, phrase, {}, &Hole::phrase)->node;
  }

  TreePlace root() const {
    return {static_cast<std::uint32_t>(phrases.size() - 1), phrases.back().first_cell, 0,
            static_cast<std::uint32_t>(tokens.size() - 1)};
  }

  /// Writes the places of a phrase and then of its children, which is how a Cell numbers them. `amend` gets
  /// that of each child with cells.
  template <class Amend>
  [[gnu::always_inline]] void find_places(const TreePlace& phrase, const LateRule& rule, TreePlace* places,
                                          Amend amend) const {
    places[0] = phrase;
    std::uint32_t next = phrase.phrase;
    std::uint32_t end = phrase.end;
    for (std::size_t position = rule.has_cells.size(); position > 0; --position) {
      if (rule.has_cells[position - 1] == 0) {
        places[position] = {TreePlace::token, 0, end - 1, end};
        --end;
        continue;
      }
      const Phrase& child = phrases[next - 1];
      places[position] = {next - 1, child.first_cell, child.begin, end};
      amend(places[position]);
      next = child.first_descendant;
      end = child.begin;
    }
  }

  /// From the first token to the last; an empty phrase sits at the start of the next token.
  Extent extent_of(const TreePlace& place) const {
    const std::size_t begin = tokens[place.begin].begin;
    return {begin, place.begin == place.end ? begin : tokens[place.end - 1].end};
  }
  /// `slot` is `Cell::begin` or `Cell::end`.
  Value offset_of(const TreePlace& place, std::uint32_t slot) const {
    const bool at_begin = slot == Cell::begin || place.begin == place.end;
    return Value::from_word((at_begin ? tokens[place.begin].begin : tokens[place.end - 1].end) << 1);
  }

  std::size_t bytes() const { return phrases.size() * sizeof(Phrase) + cells.size() * sizeof(Value); }
};

/// The tree of these choices, with the attributes of the phases before `phase`. It refers to the forest's
/// tokens, and needs `make_cells`. A phrase that the choices leave closed is a hole. Throws LimitReached.
AttributedTree lay_out_tree(const Forest& forest, const Tables& tables, std::span<const Choice> choices,
                            Phase phase, bool is_lean = false);

/// Adds the tree to a forest, with an unknown value for each that was not computed, and gives its root. If
/// `root` is given, the tree becomes one more derivation of that node.
NodeId add_to_forest(const AttributedTree& tree, const Tables& tables, Forest& forest, NodeId root = {});

}  // namespace agw::detail
