#include "runtime/engine/tree/attributed_tree.hpp"

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/unknown.hpp"
#include "runtime/engine/derive/pending.hpp"
#include "runtime/engine/derive/reserve.hpp"
#include "runtime/forest/postorder.hpp"

namespace agw::detail {
namespace {

/// Takes tokens and phrases in postorder, as an LR parser would.
class TreeLayout {
 public:
  TreeLayout(const Tables& tables, Phase phase, AttributedTree& tree)
      : tables_(tables),
        phase_(phase),
        tree_(tree),
        keeps_values_(!tree.is_lean || tables.late.reads_early),
        entries_(64) {}

  [[gnu::always_inline]] void add(NodeKind kind, std::span<const Value> values) {
    if (!kind.is_token()) {
      const LateRule& rule = tables_.late.rules[kind.rule()];
      if (rule.passes_through && !keeps_values_) return;
      add_phrase(kind, rule.has_cells.size());
      if (keeps_values_) keep(tables_.rules[kind.rule()].left, rule.cells, values);
    } else if (tables_.symbols[kind.terminal()].attributes.empty()) {
      push();
      ++position_;
    } else {
      add_leaf(kind.terminal(), 1, values);
    }
  }

  /// A word with attributes, or a hole.
  void add_leaf(SymbolId symbol, std::uint32_t tokens, std::span<const Value> values) {
    add_phrase(NodeKind(symbol), 0);
    position_ += tokens;
    if (keeps_values_) keep(symbol, tables_.late.symbols[symbol].phases.size(), values);
  }

  void add(const Trace& trace, const Trace::Stretch& stretch) {
    tick(stretch.end_step - stretch.first_step);
    const Value* values = first_value_of(trace, stretch, tables_);
    const bool has_guards = !tables_.guards.empty();
    for (const NodeKind step :
         std::span(trace.steps.data() + stretch.first_step, trace.steps.data() + stretch.end_step)) {
      if (has_guards && !step.is_token()) add_implied_guard(step.rule());
      const std::size_t width = values != nullptr ? values_of_step(tables_, step) : 0;
      add(step, {values, width});
      values += width;
    }
  }

 private:
  /// A child that has no parent yet.
  struct Entry {
    std::uint32_t first_descendant = 0;
    std::uint32_t begin = 0;
  };

  [[gnu::always_inline]] void push() {
    if (size_ == entries_.size()) entries_.resize(2 * size_);
    entries_[size_++] = {static_cast<std::uint32_t>(tree_.phrases.size()), position_};
  }

  [[gnu::always_inline]] void add_phrase(NodeKind kind, std::size_t children) {
    if (children == 0) {
      push();
    } else {
      size_ -= children - 1;
    }
    const Entry first = entries_[size_ - 1];
    tree_.phrases.push_back(
        {kind, first.first_descendant, first.begin, static_cast<std::uint32_t>(tree_.cell_count)});
  }

  void add_implied_guard(RuleId rule) {
    const std::vector<Step>& steps = tables_.rules[rule].steps;
    if (steps.size() > tables_.stack.rules[rule].shape.length)
      add_phrase(NodeKind(tables_.symbols[steps.back().symbol].rules.front()), 0);
  }

  /// Gives the latest phrase its cells. `values` are its early attributes, or all its slots, or none.
  void keep(SymbolId symbol, std::size_t count, std::span<const Value> values) {
    const std::vector<std::uint32_t>& early = tables_.symbols[symbol].early;
    if (tree_.is_lean) {
      for (std::size_t index = 0; index < early.size(); ++index)
        tree_.cells.push_back(values[values.size() == early.size() ? index : early[index]]);
      tree_.cell_count = tree_.cells.size();
      return;
    }
    tree_.cell_count += count;
    if (values.empty()) return;
    tree_.cells.resize(tree_.cell_count, pending_value());
    Value* const cells = tree_.cells.data() + tree_.phrases.back().first_cell;
    const std::vector<Phase>& phases = tables_.late.symbols[symbol].phases;
    for (std::size_t index = 0; index < values.size(); ++index) {
      const std::size_t slot = values.size() == early.size() ? early[index] : index;
      if (phases[slot] < phase_) cells[slot] = values[index];
    }
  }

  const Tables& tables_;
  Phase phase_;
  AttributedTree& tree_;
  bool keeps_values_;
  std::vector<Entry> entries_;
  std::size_t size_ = 0;
  std::uint32_t position_ = 0;
};

/// `phrases` has, for each choice, its phrase, or `TreePlace::token` if it has none of its own.
void carry_violations(const Forest& forest, std::span<const Choice> choices,
                      std::vector<std::uint32_t> phrases, AttributedTree& tree) {
  for (std::size_t index = 0; index < choices.size(); ++index) {
    const Choice& choice = choices[index];
    if (phrases[index] == TreePlace::token)
      phrases[index] = choice.parent == Choice::none ? tree.root().phrase : phrases[choice.parent];
    for (const BrokenCondition& violation : forest.violations_of(choice.derivation))
      tree.violations.push_back({phrases[index], violation});
  }
}

}  // namespace

void AttributedTree::make_cells() {
  if (is_lean) return;
  require_countable(cell_count, "attributes in its tree");
  heap::require_room(cell_count * sizeof(Value), "the attributes of the tree");
  reserve_for_long_run(cells, cell_count);
  cells.resize(cell_count, pending_value());
}

void AttributedTree::copy_tokens() {
  if (!own_tokens) own_tokens = std::make_shared<const std::vector<Extent>>(tokens.begin(), tokens.end());
  tokens = *own_tokens;
}

AttributedTree lay_out_tree(const Forest& forest, const Tables& tables, std::span<const Choice> choices,
                            Phase phase, bool is_lean) {
  const std::vector<TreePart> parts = parts_in_postorder(forest, tables, choices);
  const std::size_t most_phrases = parts.size() + (forest.trace ? forest.trace->steps.size() : 0);
  require_countable(2 * most_phrases, "phrases in its tree");
  AttributedTree tree{.is_lean = is_lean, .tokens = forest.tokens};
  reserve_for_long_run(tree.phrases, most_phrases);
  if (!forest.trace || forest.trace->keeps_values) reserve_for_long_run(tree.cells, 8 * most_phrases);

  TreeLayout layout(tables, phase, tree);
  std::vector<std::uint32_t> phrases(forest.violations.empty() ? 0 : choices.size(), TreePlace::token);
  for (const TreePart& part : parts) {
    if (part.stretch != nullptr) {
      layout.add(*forest.trace, *part.stretch);
    } else if (const Choice& choice = choices[part.choice]; !part.kind.is_token() && !choice.derivation) {
      const Node& hole = forest.nodes[choice.node];
      tree.holes.push_back({static_cast<std::uint32_t>(tree.phrases.size()), choice.node});
      layout.add_leaf(hole.symbol, hole.end - hole.begin, forest.values_of(choice.node));
    } else {
      layout.add(part.kind, forest.values_of(choices[part.choice].node));
    }
    if (!phrases.empty() && !part.kind.is_token())
      phrases[part.choice] = static_cast<std::uint32_t>(tree.phrases.size() - 1);
  }
  if (!phrases.empty()) carry_violations(forest, choices, std::move(phrases), tree);
  return tree;
}

NodeId add_to_forest(const AttributedTree& tree, const Tables& tables, Forest& forest, NodeId root) {
  std::vector<AttributedTree::Violation> violations = tree.violations;
  std::ranges::stable_sort(violations, {}, &AttributedTree::Violation::phrase);
  auto violation = violations.begin();

  std::vector<NodeId> orphans;
  std::vector<NodeId> children;
  std::vector<Value> values;
  for (std::uint32_t index = 0; index < tree.phrases.size(); ++index) {
    tick();
    const AttributedTree::Phrase& phrase = tree.phrases[index];
    const bool is_word = phrase.kind.is_token();
    const SymbolId symbol = is_word ? phrase.kind.terminal() : tables.rules[phrase.kind.rule()].left;
    const Value* const cells = tree.cells.data() + phrase.first_cell;
    values.assign(cells, cells + tables.late.symbols[symbol].phases.size());
    std::ranges::replace_if(values, is_pending, unknown_value());
    if (is_word) {
      orphans.push_back(forest.add_node(symbol, phrase.begin, phrase.begin + 1, values));
      continue;
    }

    const std::vector<std::uint8_t>& has_cells = tables.late.rules[phrase.kind.rule()].has_cells;
    const std::size_t first_orphan =
        orphans.size() - static_cast<std::size_t>(std::ranges::count(has_cells, 1));
    std::size_t next_orphan = first_orphan;
    std::uint32_t end = phrase.begin;
    children.clear();
    for (const Step& step : tables.rules[phrase.kind.rule()].steps) {
      children.push_back(has_cells[children.size()] != 0 ? orphans[next_orphan++]
                                                         : forest.add_node(step.symbol, end, end + 1, {}));
      end = forest.nodes[children.back()].end;
    }
    const NodeId before = forest.add_partials(phrase.begin, children);
    const bool is_given = root && index + 1 == tree.phrases.size();
    const NodeId node = is_given ? root : forest.add_node(symbol, phrase.begin, end, values);
    const DerivationId derivation = forest.add_derivation(node, phrase.kind.rule(), before,
                                                          children.empty() ? NodeId() : children.back());
    for (; violation != violations.end() && violation->phrase == index; ++violation)
      forest.violations.emplace_back(violation->condition).derivation = derivation;
    orphans.resize(first_orphan);
    orphans.push_back(node);
  }
  return orphans.back();
}

}  // namespace agw::detail
