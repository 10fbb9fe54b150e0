#include "agw/trees.hpp"

#include <optional>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "runtime/forest/labeller.hpp"
#include "runtime/forest/nodes.hpp"
#include "runtime/forest/tree_cursor.hpp"

namespace agw {

using namespace detail;

struct Trees::Iterator::State {
  explicit State(const Trees& range)
      : forest(range.forest_), tables(*range.tables_), input(range.input_), cursor(*forest, tables) {}

  bool is_shown(const Choice& choice) const {
    if (is_spliced(forest->nodes[choice.node], tables)) return false;
    return !choice.derivation || !tables.rules[choice.rule].transparent;
  }

  TreeNode make_node(NodeId id) const {
    const Node& node = forest->nodes[id];
    const Extent extent = forest->extent_of(id);
    TreeNode made{.label = tables.symbols[node.symbol].name,
                  .is_token = is_token(node),
                  .symbol = node.symbol,
                  .offset = extent.begin,
                  .end_offset = extent.end};
    if (made.is_token) {
      made.text = input.view(extent.begin, extent.end);
    } else {
      made.attributes.assign(forest->values_of(id).begin(), forest->values_of(id).end());
    }
    return made;
  }

  /// Gives the node its label and index. False if the label splices it.
  bool apply_label(TreeLabels& labels, NodeId id, TreeNode& node) const {
    const ActionId action = tables.symbols[node.symbol].label;
    std::optional<TreeLabels::Label> label =
        action ? labels.evaluate(action, forest->values_of(id), forest->extent_of(id)) : std::nullopt;
    if (!label) return true;
    if (!label->text) return false;
    node.label = std::move(*label->text);
    node.index = std::move(label->index);
    return true;
  }

  Tree make_tree() const {
    const std::span<const Choice> choices = cursor.choices();
    Tree made;
    const auto size = std::ranges::count_if(choices, [&](const Choice& choice) { return is_shown(choice); });
    heap::require_room(size * sizeof(TreeNode), "the trees");
    made.nodes.reserve(size);
    std::optional<TreeLabels> labels;
    if (forest->labeller) labels.emplace(*forest, input);

    std::vector<std::uint32_t> adopters;  // For each choice, the tree node that takes its children.
    for (const Choice& choice : choices) {
      tick();
      const std::uint32_t adopter = choice.parent == Choice::none ? Choice::none : adopters[choice.parent];
      adopters.push_back(adopter);
      if (!is_shown(choice)) continue;

      TreeNode node = make_node(choice.node);
      // A tree needs a root, so that is never spliced.
      if (labels && !apply_label(*labels, choice.node, node) && adopter != Choice::none) continue;
      adopters.back() = static_cast<std::uint32_t>(made.nodes.size());
      if (adopter != Choice::none) made.nodes[adopter].children.push_back(adopters.back());
      made.nodes.push_back(std::move(node));
    }
    return made;
  }

  std::shared_ptr<const Forest> forest;
  const Tables& tables;
  Input input;
  TreeCursor cursor;
  std::optional<Tree> tree;  ///< Made when it is first looked at.
};

const Tree& Trees::Iterator::operator*() const {
  if (!state_->tree) state_->tree = state_->make_tree();
  return *state_->tree;
}

Trees::Iterator& Trees::Iterator::operator++() {
  state_->tree.reset();
  if (!state_->cursor.next()) state_.reset();
  return *this;
}

Trees::Trees(std::shared_ptr<const Forest> forest, const Tables& tables, Input input)
    : forest_(std::move(forest)), tables_(&tables), input_(std::move(input)) {}

Trees::Iterator Trees::begin() const {
  Iterator iterator;
  if (forest_ == nullptr) return iterator;
  iterator.state_ = std::make_shared<Iterator::State>(*this);
  return ++iterator;
}

std::vector<Tree> Trees::first(std::size_t count) const {
  std::vector<Tree> trees;
  std::size_t nodes = 0;
  for (Iterator tree = begin(); trees.size() < count && tree != end(); ++tree) {
    trees.push_back(tree.state_->make_tree());
    nodes += trees.back().nodes.size();
    heap::require_room(nodes * sizeof(TreeNode), "the trees");
  }
  return trees;
}

}  // namespace agw
