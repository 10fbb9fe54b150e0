// The tree of one text, the input or a loaded file, with all that its equations need to run.
#pragma once

#include <memory>
#include <vector>

#include "agw/detail/evaluate/evaluator.hpp"
#include "agw/detail/tree/report.hpp"
#include "runtime/engine/tree/attributed_tree.hpp"

namespace agw::detail {

class Document {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Link {
    std::uint32_t parent = none;
    std::uint32_t place = 0;        ///< In the parent's rule.
    std::uint32_t first_place = 0;  ///< Of its own, in `places_`.
  };

  /// `context` has the tables and the evaluator. The document keeps a copy of it, and of `text`.
  Document(const Context& context, Input text, std::uint32_t number);
  Document(const Document&) = delete;

  /// Takes another tree of the same text.
  void replace_tree(AttributedTree other);

  Context context;
  const Input input;
  AttributedTree tree;
  std::shared_ptr<const LoadedFile> file;  ///< Null for the input itself.
  bool is_mended = false;                  ///< Then a failing equation only leaves an unknown value.
  bool is_discarded = false;               ///< A tree of a loaded file that its conditions have refused.

  /// The input is 0.
  std::uint32_t number() const { return number_; }
  /// Absent for a word.
  RuleId rule_of(std::uint32_t phrase) const {
    const NodeKind kind = tree.phrases[phrase].kind;
    return kind.is_token() ? RuleId() : kind.rule();
  }
  SymbolId symbol_of(std::uint32_t phrase) const {
    const NodeKind kind = tree.phrases[phrase].kind;
    return kind.is_token() ? kind.terminal() : tables_.rules[kind.rule()].left;
  }
  /// Whether the grammar's author sees it: it is neither a word nor of a hidden symbol.
  bool is_visible(std::uint32_t phrase) const {
    return tables_.symbols[symbol_of(phrase)].role == SymbolRole::nonterminal;
  }

  // The indexes behind the rest are made when they are first needed.

  const Link& link_of(std::uint32_t phrase) {
    if (links_.empty()) find_links();
    return links_[phrase];
  }
  /// Those of the phrase and its children, as a Cell numbers them.
  const TreePlace* places_of(std::uint32_t phrase) {
    const std::uint32_t first = link_of(phrase).first_place;
    return places_.data() + first;
  }
  Extent extent_of(std::uint32_t phrase) { return tree.extent_of(*places_of(phrase)); }
  /// The nearest visible ancestor, or `none`.
  std::uint32_t parent_of(std::uint32_t phrase);
  std::vector<std::uint32_t> children_of(std::uint32_t phrase) const;

  /// The value of the type `node` for a visible phrase, and the way back.
  const Value& node_of(std::uint32_t phrase);
  std::uint32_t phrase_of(const Value& node) const;
  static std::uint32_t document_of(const Value& node);

  /// Runs an equation's action. Throws Failure. Gives an unknown value if it reads an inserted token's text.
  Value apply(ActionId action, const Value* inputs) {
    Value result;
    Frame frame{.context = context, .kept = inputs, .out = &result};
    if (is_mended) [[unlikely]]
      return apply_leniently(action, frame);
    context.steps = 0;
    context.evaluator->run(action, frame);
    return result;
  }

  std::size_t bytes() const;

 private:
  /// What only `node_of` and `parent_of` need.
  struct Standing {
    std::uint32_t parent = none;
    std::uint32_t rank = 0;  ///< Among the visible phrases, in preorder.
    Value node;
  };

  void find_links();
  void find_standings();
  Value apply_leniently(ActionId action, Frame& frame);

  const Tables& tables_;
  std::uint32_t number_;
  std::vector<Link> links_;
  std::vector<TreePlace> places_;
  std::vector<Standing> standings_;
  std::vector<std::uint32_t> by_rank_;
  IdVector<SymbolId, Value> names_;
};

}  // namespace agw::detail
