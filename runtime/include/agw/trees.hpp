// The trees of a forest, found lazily, each once, in an order that is the same on every machine.
//
// Roots come in their order, then earlier productions first. In an infinite forest that order holds among
// the trees that take equally many detours round cycles, and fewer detours come first.
#pragma once

#include <cstddef>
#include <iterator>
#include <memory>

#include "agw/detail/value/input.hpp"
#include "agw/tree.hpp"

namespace agw {

namespace detail {
struct Forest;
struct Tables;
}  // namespace detail

using detail::Forest;

/// A range that may have no end. It shares the forest and the input; the tables must outlive it.
class Trees {
 public:
  /// An input iterator: copies advance together. It does not need the range that made it.
  class Iterator {
   public:
    using value_type = Tree;
    using difference_type = std::ptrdiff_t;

    const Tree& operator*() const;
    const Tree* operator->() const { return &**this; }
    Iterator& operator++();
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t) const { return state_ == nullptr; }

   private:
    friend Trees;
    struct State;
    std::shared_ptr<State> state_;
  };

  /// A null forest has no trees.
  Trees(std::shared_ptr<const Forest> forest, const detail::Tables& tables, detail::Input input);

  /// Starts from the first tree each time.
  Iterator begin() const;
  std::default_sentinel_t end() const { return {}; }

  /// The first `count` trees, or all if there are fewer.
  std::vector<Tree> first(std::size_t count) const;

 private:
  std::shared_ptr<const Forest> forest_;
  const detail::Tables* tables_;
  detail::Input input_;
};

}  // namespace agw
