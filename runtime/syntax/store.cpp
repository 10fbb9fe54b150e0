#include "runtime/syntax/store.hpp"

#include <stdexcept>
#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "agw/limit_scope.hpp"

namespace agw::detail {

SyntaxStore::SyntaxStore(std::shared_ptr<const Forest> forest, std::shared_ptr<const Tables> tables,
                         Input input, NodeRecords records)
    : tables_(std::move(tables)),
      forest_(std::move(forest)),
      input_(std::move(input)),
      records_(std::move(records)),
      tokens_(records_.own_tokens.empty() ? forest_->tokens : records_.own_tokens) {}

Extent SyntaxStore::extent_of(std::uint32_t node) const {
  const std::uint32_t first = (*this)[node].token;
  const std::uint32_t end = (*this)[(*this)[node].end].token;
  return {tokens_[first].begin, first == end ? tokens_[first].begin : tokens_[end - 1].end};
}

std::size_t SyntaxStore::end_of_text_before(std::uint32_t token) const {
  while (token > 0 && tokens_[token - 1].begin == tokens_[token - 1].end) --token;
  return token == 0 ? 0 : tokens_[token - 1].end;
}

const SyntaxStore::Link& SyntaxStore::link_of(std::uint32_t node) const {
  return links_.get([this] { return find_links(); })[node];
}

std::vector<SyntaxStore::Link> SyntaxStore::find_links() const {
  struct Open {
    std::uint32_t end;
    Link first_child;                  ///< What a child would have that is the first occurrence in the rule.
    const std::uint32_t* occurrences;  ///< Of the children that are still to come. Null in an `%error`.
  };
  std::vector<Link> links(nodes().size());
  std::vector<Open> path;
  for (std::uint32_t node = 0; node < links.size(); ++node) {
    const NodeRecord& record = (*this)[node];
    while (!path.empty() && path.back().end <= node) path.pop_back();
    if (!path.empty()) {
      Open& above = path.back();
      links[node].parent = above.first_child.parent;
      if (above.occurrences != nullptr && record.kind.tag() != NodeKind::deletion)
        links[node].occurrence = above.first_child.occurrence + *above.occurrences++;
    }
    if (record.end == node + 1) continue;
    const RuleId rule = rule_of(node);
    path.push_back({record.end, is_hidden(node) ? links[node] : Link{node, 0},
                    rule ? tables_->syntax.occurrences[rule].data() : nullptr});
  }
  return links;
}

std::span<const Value> SyntaxStore::attributes_of(std::uint32_t node) const {
  const SymbolInfo* symbol = symbol_of(node);
  const std::size_t count = symbol == nullptr ? 0 : symbol->attributes.size() + symbol->inherited.size();
  if (count == 0) return {};
  if (records_.values.empty()) {
    throw std::logic_error(
        "agw: the tree has no attributes; set `parser.options().keep_attributes = true` before parsing");
  }
  return {records_.values[node], count};
}

ActionId SyntaxStore::label_action(std::uint32_t node) const {
  const SymbolInfo* symbol = symbol_of(node);
  return symbol == nullptr ? ActionId() : symbol->label;
}

const TreeLabels::Label* SyntaxStore::label_of(std::uint32_t node) const {
  if (!label_action(node)) return nullptr;
  const Labels& labels = labels_.get([this] { return find_labels(); });
  const auto found = labels.find(node);
  return found == labels.end() ? nullptr : &found->second;
}

/// All at once, since indices are named in the order of the tree.
SyntaxStore::Labels SyntaxStore::find_labels() const {
  TreeLabels evaluator(*forest_, input_);
  Labels labels;
  for (std::uint32_t node = 0; node < nodes().size(); ++node) {
    tick();
    const ActionId action = label_action(node);
    if (!action) continue;
    if (auto label = evaluator.evaluate(action, attributes_of(node), extent_of(node)))
      labels.emplace(node, std::move(*label));
  }
  return labels;
}

std::vector<Comment> SyntaxStore::comments(std::size_t begin, std::size_t end) const {
  std::vector<Comment> found;
  if (begin == end || tables_->syntax.skip_names.empty()) return found;
  for (const auto& comment : skipped_.get([this] { return find_skipped_text(); }).comments(begin, end)) {
    found.push_back(
        {tables_->syntax.skip_names[comment.skip], input_.view(comment.begin, comment.end), comment.begin});
  }
  return found;
}

SkippedText SyntaxStore::find_skipped_text() const {
  Context context = forest_->labeller->context_for(input_);
  const ValueLimitScope scope(context.limits);
  return SkippedText(std::move(context));
}

}  // namespace agw::detail
