#include <algorithm>
#include <optional>
#include <stdexcept>

#include "agw/syntax_tree.hpp"
#include "runtime/forest/tree_cursor.hpp"
#include "runtime/syntax/build.hpp"
#include "runtime/syntax/mend.hpp"
#include "runtime/syntax/store.hpp"

namespace agw {

SyntaxNode SyntaxTree::node_at(std::size_t offset) const& {
  const std::span<const detail::Extent> tokens = store_->tokens();
  const auto token = std::ranges::upper_bound(tokens, offset, {}, &detail::Extent::end) - tokens.begin();
  if (token + 1 >= std::ssize(tokens)) return root();

  // Of the nodes that begin with a token, the token itself is the last.
  const std::span<const detail::NodeRecord> nodes = store_->nodes();
  const auto after =
      std::ranges::upper_bound(nodes, static_cast<std::uint32_t>(token), {}, &detail::NodeRecord::token);
  auto node = static_cast<std::uint32_t>(after - nodes.begin() - 1);
  while (node != 0 && store_->extent_of(node).begin > offset) node = store_->link_of(node).parent;
  return {*store_, node};
}

std::string_view SyntaxTree::text() const {
  return store_->input().view();
}

std::string_view SyntaxTree::after() const {
  return text().substr(store_->end_of_text_before(static_cast<std::uint32_t>(store_->tokens().size() - 1)));
}

std::vector<Comment> SyntaxTree::comments_after() const {
  return store_->comments(text().size() - after().size(), text().size());
}

std::vector<Comment> SyntaxTree::comments() const {
  return store_->comments(0, text().size());
}

struct SyntaxTrees::Iterator::State {
  explicit State(const SyntaxTrees& trees) : range(trees), cursor(*range.forest_, *range.tables_) {}

  SyntaxTree make_tree() const {
    const detail::Forest& forest = *range.forest_;
    const detail::Tables& tables = *range.tables_;
    return SyntaxTree(std::make_shared<detail::SyntaxStore>(
        range.forest_, range.tables_, range.input_,
        with_damage(build_records(forest, tables, cursor.choices()), forest, tables)));
  }

  SyntaxTrees range;
  detail::TreeCursor cursor;
  std::optional<SyntaxTree> tree;  ///< Made when it is first looked at.
};

const SyntaxTree& SyntaxTrees::Iterator::operator*() const {
  if (!state_->tree) state_->tree = state_->make_tree();
  return *state_->tree;
}

SyntaxTrees::Iterator& SyntaxTrees::Iterator::operator++() {
  state_->tree.reset();
  if (!state_->cursor.next()) state_.reset();
  return *this;
}

SyntaxTrees::SyntaxTrees(std::shared_ptr<const detail::Forest> forest,
                         std::shared_ptr<const detail::Tables> tables, detail::Input input)
    : forest_(std::move(forest)), tables_(std::move(tables)), input_(std::move(input)) {}

SyntaxTrees::SyntaxTrees(std::shared_ptr<const detail::Forest> forest, const detail::Tables& tables,
                         detail::Input input)
    : SyntaxTrees(std::move(forest), {std::shared_ptr<void>(), &tables}, std::move(input)) {}

SyntaxTrees::Iterator SyntaxTrees::begin() const {
  Iterator iterator;
  if (forest_ == nullptr) return iterator;
  iterator.state_ = std::make_shared<Iterator::State>(*this);
  return ++iterator;
}

SyntaxTree SyntaxTrees::front() const {
  const Iterator first = begin();
  if (first == end()) throw std::logic_error("agw: the input was rejected, and has no syntax tree");
  return *first;
}

}  // namespace agw
