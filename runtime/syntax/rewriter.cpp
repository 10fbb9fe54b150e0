#include "agw/rewriter.hpp"

#include <fmt/core.h>

#include <iterator>
#include <stdexcept>

namespace agw {

void Rewriter::replace(const SyntaxNode& node, std::string text) {
  require_own(node);
  replace(node.offset(), node.end_offset(), std::move(text));
}

void Rewriter::replace(std::size_t offset, std::size_t end_offset, std::string text) {
  if (offset > end_offset || end_offset > tree_.text().size()) {
    throw std::invalid_argument(fmt::format("agw: a text of {} bytes has no part from offset {} to {}",
                                            tree_.text().size(), offset, end_offset));
  }
  add(offset == end_offset ? Rank::empty_node : Rank::replacement, {offset, end_offset, std::move(text)});
}

void Rewriter::insert_before(const SyntaxNode& node, std::string text) {
  require_own(node);
  add(Rank::before_node, {node.offset(), node.offset(), std::move(text)});
}

void Rewriter::insert_after(const SyntaxNode& node, std::string text) {
  require_own(node);
  // What follows an empty node must not come before what precedes it.
  add(node.text().empty() ? Rank::after_empty_node : Rank::after_node,
      {node.end_offset(), node.end_offset(), std::move(text)});
}

void Rewriter::require_own(const SyntaxNode& node) const {
  if (!tree_.root().contains(node))
    throw std::invalid_argument("agw: the node is of another tree than the rewriter's");
}

void Rewriter::add(Rank rank, Edit edit) {
  const auto refuse = [&](const Edit& earlier) {
    throw std::invalid_argument(
        fmt::format("agw: the change from offset {} to {} overlaps that from {} to {}", edit.offset,
                    edit.end_offset, earlier.offset, earlier.end_offset));
  };
  const std::pair key(edit.offset, rank);
  const auto next = edits_.upper_bound(key);
  if (next != edits_.begin() && std::prev(next)->second.end_offset > edit.offset)
    refuse(std::prev(next)->second);
  if (next != edits_.end() && next->second.offset < edit.end_offset) refuse(next->second);
  edits_.emplace_hint(next, key, std::move(edit));
}

std::vector<Rewriter::Edit> Rewriter::edits() const {
  std::vector<Edit> list;
  list.reserve(edits_.size());
  for (const auto& [key, edit] : edits_) list.push_back(edit);
  return list;
}

std::string Rewriter::text() const {
  const std::string_view old = tree_.text();
  std::string changed;
  std::size_t copied = 0;
  for (const auto& [key, edit] : edits_) {
    changed.append(old.substr(copied, edit.offset - copied)).append(edit.text);
    copied = edit.end_offset;
  }
  return changed.append(old.substr(copied));
}

}  // namespace agw
