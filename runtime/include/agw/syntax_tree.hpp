// A lossless syntax tree: each token's `before()` and `text()` in order, and then `after()`, are the input.
#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "agw/detail/value/input.hpp"
#include "agw/syntax_node.hpp"

namespace agw {

namespace detail {
struct Forest;
struct Tables;
}  // namespace detail

/// It never changes, and needs neither its parser nor its result. Copies share the nodes, and so may threads.
/// A temporary gives no node, since the node would outlive it.
class SyntaxTree {
 public:
  explicit SyntaxTree(std::shared_ptr<const detail::SyntaxStore> store) : store_(std::move(store)) {}

  SyntaxNode root() const& { return {*store_, 0}; }
  SyntaxNode root() const&& = delete;

  /// The token that holds the byte at `offset`. In skipped text, it is the smallest phrase around that, and
  /// the root if there is none.
  SyntaxNode node_at(std::size_t offset) const&;
  SyntaxNode node_at(std::size_t offset) const&& = delete;

  /// All the text that was parsed.
  std::string_view text() const;
  /// What was skipped after the last token.
  std::string_view after() const;
  /// Those in `after()`.
  std::vector<Comment> comments_after() const;
  /// All of them, in order.
  std::vector<Comment> comments() const;

 private:
  std::shared_ptr<const detail::SyntaxStore> store_;
};

/// The syntax trees of an input, found one by one in the order of `Trees`. The range may have no end.
class SyntaxTrees {
 public:
  /// An input iterator: copies advance together. It does not need the range that made it.
  class Iterator {
   public:
    using value_type = SyntaxTree;
    using difference_type = std::ptrdiff_t;

    const SyntaxTree& operator*() const;
    const SyntaxTree* operator->() const { return &**this; }
    Iterator& operator++();
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t) const { return state_ == nullptr; }

   private:
    friend SyntaxTrees;
    struct State;
    std::shared_ptr<State> state_;
  };

  /// A null forest has no trees. Each tree keeps `tables`, and whatever that pointer keeps alive.
  SyntaxTrees(std::shared_ptr<const detail::Forest> forest, std::shared_ptr<const detail::Tables> tables,
              detail::Input input);
  /// For tables that outlive the trees.
  SyntaxTrees(std::shared_ptr<const detail::Forest> forest, const detail::Tables& tables,
              detail::Input input);

  /// Starts from the first tree each time.
  Iterator begin() const;
  std::default_sentinel_t end() const { return {}; }

  /// The first tree. Throws std::logic_error if there is none.
  SyntaxTree front() const;

 private:
  std::shared_ptr<const detail::Forest> forest_;
  std::shared_ptr<const detail::Tables> tables_;
  detail::Input input_;
};

}  // namespace agw
