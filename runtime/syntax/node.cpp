#include <stdexcept>
#include <string>

#include "agw/detail/syntax/typed_node.hpp"
#include "agw/detail/value/unknown.hpp"
#include "agw/syntax_node.hpp"
#include "runtime/syntax/store.hpp"

namespace agw {

using detail::NodeKind;
using detail::RuleId;
using detail::SyntaxStore;

namespace {

const detail::ProductionNames& names_of(const detail::Tables& tables, RuleId rule) {
  return tables.syntax.productions[tables.rules[rule].production];
}

bool answers_to(const SyntaxNode& child, std::string_view name) {
  const std::string_view label = child.name();
  return (label.empty() ? child.symbol() : label) == name;
}

}  // namespace

bool SyntaxNode::is_token() const {
  return (*store_)[position_].kind.is_token();
}

bool SyntaxNode::is_missing() const {
  return (*store_)[position_].kind.tag() == NodeKind::missing;
}

bool SyntaxNode::is_error() const {
  return !is_token() && !store_->rule_of(position_);
}

std::string_view SyntaxNode::symbol() const {
  if (const detail::SymbolInfo* phrase = store_->symbol_of(position_)) return phrase->name;
  const NodeKind kind = (*store_)[position_].kind;
  if (!kind.is_token()) return "%error";
  if (kind.tag() == NodeKind::unknown) return "%unknown";
  return store_->tables().symbols[kind.terminal()].name;
}

std::string_view SyntaxNode::alternative() const {
  const RuleId rule = store_->rule_of(position_);
  return rule ? names_of(store_->tables(), rule).alternative : std::string_view();
}

std::string_view SyntaxNode::name() const {
  const auto [parent, occurrence] = store_->link_of(position_);
  if (occurrence == SyntaxStore::none) return {};
  const std::vector<std::string>& labels = names_of(store_->tables(), store_->rule_of(parent)).labels;
  return labels.empty() ? std::string_view() : labels[occurrence];
}

std::optional<std::string_view> SyntaxNode::label() const {
  const auto* label = store_->label_of(position_);
  if (label == nullptr || !label->text) return std::nullopt;
  return *label->text;
}

std::string_view SyntaxNode::index() const {
  const auto* label = store_->label_of(position_);
  return label == nullptr ? std::string_view() : label->index;
}

std::size_t SyntaxNode::offset() const {
  return store_->extent_of(position_).begin;
}

std::size_t SyntaxNode::end_offset() const {
  return store_->extent_of(position_).end;
}

std::size_t SyntaxNode::line() const {
  return store_->input().line(offset());
}

std::size_t SyntaxNode::column() const {
  return store_->input().column(offset());
}

std::size_t SyntaxNode::end_line() const {
  return store_->input().line(end_offset());
}

std::size_t SyntaxNode::end_column() const {
  return store_->input().column(end_offset());
}

std::string_view SyntaxNode::text() const {
  const auto [begin, end] = store_->extent_of(position_);
  return store_->input().view(begin, end);
}

std::string_view SyntaxNode::before() const {
  const auto [begin, end] = store_->extent_of(position_);
  const bool takes_none = begin == end && is_token();
  return store_->input().view(takes_none ? begin : store_->end_of_text_before((*store_)[position_].token),
                              begin);
}

std::vector<Comment> SyntaxNode::comments() const {
  return store_->comments(offset() - before().size(), offset());
}

std::optional<SyntaxNode> SyntaxNode::parent() const {
  if (position_ == 0) return std::nullopt;
  return SyntaxNode(*store_, store_->link_of(position_).parent);
}

std::optional<SyntaxNode> SyntaxNode::next_sibling() const {
  if (position_ == 0) return std::nullopt;
  const std::uint32_t end = (*store_)[store_->link_of(position_).parent].end;
  for (std::uint32_t next = (*store_)[position_].end; next < end; ++next) {
    if (!store_->is_hidden(next)) return SyntaxNode(*store_, next);
  }
  return std::nullopt;
}

std::optional<SyntaxNode> SyntaxNode::previous_sibling() const {
  if (position_ == 0) return std::nullopt;
  const std::uint32_t parent = store_->link_of(position_).parent;
  // The record before a node is its parent, a hidden phrase, or the last descendant of its sibling.
  for (std::uint32_t earlier = position_ - 1; earlier != parent;) {
    const std::uint32_t above = store_->link_of(earlier).parent;
    if (above == parent && !store_->is_hidden(earlier)) return SyntaxNode(*store_, earlier);
    earlier = above == parent ? earlier - 1 : above;
  }
  return std::nullopt;
}

SyntaxNodes SyntaxNode::children() const {
  return {*this, SyntaxNodes::Selection::children};
}

std::vector<SyntaxNode> SyntaxNode::children(std::string_view name) const {
  std::vector<SyntaxNode> found;
  for (const SyntaxNode child : children()) {
    if (answers_to(child, name)) found.push_back(child);
  }
  return found;
}

std::optional<SyntaxNode> SyntaxNode::child(std::string_view name) const {
  for (const SyntaxNode child : children()) {
    if (answers_to(child, name)) return child;
  }
  return std::nullopt;
}

SyntaxNodes SyntaxNode::preorder() const {
  return {*this, SyntaxNodes::Selection::preorder};
}

SyntaxNodes SyntaxNode::tokens() const {
  return {*this, SyntaxNodes::Selection::tokens};
}

bool SyntaxNode::contains(const SyntaxNode& other) const {
  return store_ == other.store_ && position_ <= other.position_ && other.position_ < (*store_)[position_].end;
}

std::span<const Value> SyntaxNode::attributes() const {
  return store_->attributes_of(position_);
}

bool SyntaxNode::is_known(std::string_view attribute) const {
  const std::span<const Value> values = attributes();
  for (std::size_t position = 0; position < values.size(); ++position) {
    if (store_->symbol_of(position_)->slot(position).name == attribute)
      return !detail::is_unknown(values[position]);
  }
  throw std::out_of_range("agw: `" + std::string(symbol()) + "` has no attribute `" + std::string(attribute) +
                          "`");
}

SyntaxNodes::SyntaxNodes(const SyntaxNode& top, Selection selection) {
  first_.store_ = &top.store();
  first_.position_ = top.position() + (selection == Selection::children ? 1 : 0);
  first_.end_ = top.store()[top.position()].end;
  first_.selection_ = selection;
  first_.pass_unselected();
}

SyntaxNodes::Iterator& SyntaxNodes::Iterator::operator++() {
  position_ = selection_ == Selection::children ? (*store_)[position_].end : position_ + 1;
  pass_unselected();
  return *this;
}

/// The record after a hidden phrase is its first child, so this puts its children in its place.
void SyntaxNodes::Iterator::pass_unselected() {
  if (selection_ == Selection::tokens) {
    while (position_ < end_ && !(*store_)[position_].kind.is_token()) ++position_;
  } else {
    while (position_ < end_ && store_->is_hidden(position_)) ++position_;
  }
}

bool detail::is_phrase(const SyntaxNode& node, std::string_view grammar, std::string_view symbol) {
  return !node.is_token() && node.symbol() == symbol && node.store().tables().name == grammar;
}

const Value& detail::known_attribute(const SyntaxNode& node, std::size_t position) {
  const Value& value = node.attributes()[position];
  if (is_unknown(value))
    throw std::logic_error("agw: the attribute is unknown in this mended input; ask `is_known` first");
  return value;
}

}  // namespace agw
