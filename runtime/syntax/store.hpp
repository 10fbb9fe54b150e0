// All that one syntax tree holds: its records, and the indexes that are made when they are first asked for.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "agw/syntax_node.hpp"
#include "runtime/engine/surroundings/skipped_text.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/labeller.hpp"
#include "runtime/syntax/on_demand.hpp"
#include "runtime/syntax/records.hpp"

namespace agw::detail {

/// A node is named by its position among the records.
class SyntaxStore {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Link {
    std::uint32_t parent = none;      ///< The nearest ancestor that is not hidden.
    std::uint32_t occurrence = none;  ///< In that parent's production.
  };

  SyntaxStore(std::shared_ptr<const Forest> forest, std::shared_ptr<const Tables> tables, Input input,
              NodeRecords records);

  const Tables& tables() const { return *tables_; }
  const std::shared_ptr<const Tables>& shared_tables() const { return tables_; }
  const Input& input() const { return input_; }

  const NodeRecord& operator[](std::uint32_t node) const { return records_.nodes[node]; }
  std::span<const NodeRecord> nodes() const { return {records_.nodes.data(), records_.nodes.size() - 1}; }
  /// The last is the end of the input.
  std::span<const Extent> tokens() const { return tokens_; }

  /// Absent unless the node is a phrase of the grammar.
  RuleId rule_of(std::uint32_t node) const {
    const NodeKind kind = (*this)[node].kind;
    return kind.tag() == NodeKind::phrase ? kind.rule() : RuleId();
  }
  /// The left side of that rule, or null.
  const SymbolInfo* symbol_of(std::uint32_t node) const {
    const RuleId rule = rule_of(node);
    return rule ? &tables_->symbols[tables_->rules[rule].left] : nullptr;
  }
  bool is_hidden(std::uint32_t node) const {
    const SymbolInfo* symbol = symbol_of(node);
    return symbol != nullptr && symbol->role == SymbolRole::hidden;
  }

  /// From the first token to the last; an empty node sits at the start of the next token.
  Extent extent_of(std::uint32_t node) const;
  /// The end of the last token with text before the token of this number, or 0.
  std::size_t end_of_text_before(std::uint32_t token) const;

  /// As `SyntaxNode::attributes`, and of hidden phrases too.
  std::span<const Value> attributes_of(std::uint32_t node) const;

  const Link& link_of(std::uint32_t node) const;
  /// Null unless the node's symbol has a `label` with a value.
  const TreeLabels::Label* label_of(std::uint32_t node) const;
  std::vector<Comment> comments(std::size_t begin, std::size_t end) const;

 private:
  using Labels = std::unordered_map<std::uint32_t, TreeLabels::Label>;

  ActionId label_action(std::uint32_t node) const;
  std::vector<Link> find_links() const;
  Labels find_labels() const;
  SkippedText find_skipped_text() const;

  std::shared_ptr<const Tables> tables_;
  std::shared_ptr<const Forest> forest_;
  Input input_;
  NodeRecords records_;
  std::span<const Extent> tokens_;
  OnDemand<std::vector<Link>> links_;
  OnDemand<Labels> labels_;
  OnDemand<SkippedText> skipped_;
};

}  // namespace agw::detail
