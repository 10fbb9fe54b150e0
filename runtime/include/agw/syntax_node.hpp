// One phrase or token of a syntax tree, and the ways from it to the others.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "agw/value.hpp"

namespace agw {

namespace detail {
class SyntaxStore;
}  // namespace detail

class SyntaxNodes;

/// What a named skip has matched.
struct Comment {
  std::string_view name;  ///< Of the skip.
  std::string_view text;
  std::size_t offset = 0;

  std::size_t end_offset() const { return offset + text.size(); }
};

/// A small handle. It, and every text that it gives, is valid for as long as a copy of its tree lives.
class SyntaxNode {
 public:
  SyntaxNode(const detail::SyntaxStore& store, std::uint32_t position)
      : store_(&store), position_(position) {}

  bool is_token() const;
  /// A token that recovery has inserted. It has no text.
  bool is_missing() const;
  /// A phrase `%error`, whose children are the tokens and the unknown text that the parse has passed over.
  bool is_error() const;

  /// `Sum`, or for a token `NUMBER` or `"+"` with its quotes. Text that is no token is `%unknown`.
  std::string_view symbol() const;
  // Each of these four is empty where there is none.
  /// The name that `%as` gives to the phrase's alternative.
  std::string_view alternative() const;
  /// Its label in the parent's production, or else that of the innermost labelled group around it.
  std::string_view name() const;
  /// What the `label` declaration of its symbol gives.
  std::optional<std::string_view> label() const;
  std::string_view index() const;

  // Offsets are in bytes, from 0. Lines and columns are from 1, and columns count characters.
  std::size_t offset() const;
  std::size_t end_offset() const;
  std::size_t line() const;
  std::size_t column() const;
  std::size_t end_line() const;
  std::size_t end_column() const;

  /// From its first token to its last, with what was skipped between them.
  std::string_view text() const;
  /// What was skipped before it. A token with no text leaves that to the next token that has some.
  std::string_view before() const;
  /// Those in `before()`.
  std::vector<Comment> comments() const;

  std::optional<SyntaxNode> parent() const;
  std::optional<SyntaxNode> next_sibling() const;
  std::optional<SyntaxNode> previous_sibling() const;
  SyntaxNodes children() const;
  /// The children with this `name()`, and those with none whose `symbol()` this is.
  std::vector<SyntaxNode> children(std::string_view name) const;
  /// The first of those.
  std::optional<SyntaxNode> child(std::string_view name) const;
  /// The node itself and all below it, each before its children.
  SyntaxNodes preorder() const;
  SyntaxNodes tokens() const;

  /// Calls `enter(node)` before the children of each node from this one down, and `leave(node)` after them.
  template <class Enter, class Leave>
  void visit(Enter enter, Leave leave) const;

  /// Whether `other` is this node, or lies below it.
  bool contains(const SyntaxNode& other) const;

  /// The synthesized ones as the symbol declares them, and then the inherited ones. A token has none.
  /// Throws std::logic_error if there are some, and the parse had no `options().keep_attributes`.
  std::span<const Value> attributes() const;
  /// False for an attribute that has no value in a mended input. Throws std::out_of_range if there is none so
  /// named.
  bool is_known(std::string_view attribute) const;

  /// `Typed` is a generated view, such as `calc::syntax::Sum` or `calc::syntax::Sum::Add`.
  template <class Typed>
  bool is() const {
    return Typed::matches(*this);
  }
  template <class Typed>
  std::optional<Typed> as() const {
    return is<Typed>() ? std::optional<Typed>(Typed(*this)) : std::nullopt;
  }

  /// Nodes of one tree compare by their place in preorder.
  friend auto operator<=>(const SyntaxNode&, const SyntaxNode&) = default;

  // For the runtime and the library.
  const detail::SyntaxStore& store() const { return *store_; }
  std::uint32_t position() const { return position_; }

 private:
  const detail::SyntaxStore* store_;
  std::uint32_t position_;
};

/// A range that holds no nodes, but finds each in its turn.
class SyntaxNodes {
 public:
  enum class Selection : std::uint8_t { children, preorder, tokens };

  class Iterator {
   public:
    using value_type = SyntaxNode;
    using difference_type = std::ptrdiff_t;
    using iterator_concept = std::forward_iterator_tag;
    using iterator_category = std::input_iterator_tag;
    using reference = SyntaxNode;
    using pointer = void;

    SyntaxNode operator*() const { return {*store_, position_}; }
    Iterator& operator++();
    Iterator operator++(int) {
      const Iterator earlier = *this;
      ++*this;
      return earlier;
    }
    bool operator==(const Iterator& other) const { return position_ == other.position_; }

   private:
    friend SyntaxNodes;
    void pass_unselected();

    const detail::SyntaxStore* store_ = nullptr;
    std::uint32_t position_ = 0;
    std::uint32_t end_ = 0;
    Selection selection_ = Selection::children;
  };

  SyntaxNodes(const SyntaxNode& top, Selection selection);

  Iterator begin() const { return first_; }
  Iterator end() const {
    Iterator last = first_;
    last.position_ = last.end_;
    return last;
  }
  bool empty() const { return begin() == end(); }
  std::vector<SyntaxNode> to_vector() const { return {begin(), end()}; }

 private:
  Iterator first_;
};

template <class Enter, class Leave>
void SyntaxNode::visit(Enter enter, Leave leave) const {
  std::vector<SyntaxNode> path;
  for (const SyntaxNode node : preorder()) {
    for (; !path.empty() && !path.back().contains(node); path.pop_back()) leave(path.back());
    enter(node);
    path.push_back(node);
  }
  for (; !path.empty(); path.pop_back()) leave(path.back());
}

}  // namespace agw
