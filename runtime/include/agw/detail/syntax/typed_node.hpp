// The base of the generated views of a syntax tree's phrases.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "agw/syntax_node.hpp"
#include "agw/view.hpp"

namespace agw::detail {

/// The accessors of a view may hide any member of this but `node`, `is` and `as`.
class TypedNode : public SyntaxNode {
 public:
  /// Trusts that the node is of the view's symbol and alternative. `as` checks.
  explicit TypedNode(const SyntaxNode& untyped) : SyntaxNode(untyped) {}

  /// The same node, with none of its members hidden.
  SyntaxNode node() const { return *this; }
};

bool is_phrase(const SyntaxNode& node, std::string_view grammar, std::string_view symbol);
const Value& known_attribute(const SyntaxNode& node, std::size_t position);

// `Child` is a view, or SyntaxNode itself.

template <class Child>
Child sole_child(const SyntaxNode& parent, std::string_view name) {
  return Child(parent.child(name).value());
}

template <class Child>
std::optional<Child> optional_child(const SyntaxNode& parent, std::string_view name) {
  const std::optional<SyntaxNode> child = parent.child(name);
  return child ? std::optional<Child>(Child(*child)) : std::nullopt;
}

template <class Child>
std::vector<Child> child_list(const SyntaxNode& parent, std::string_view name) {
  const std::vector<SyntaxNode> children = parent.children(name);
  return std::vector<Child>(children.begin(), children.end());
}

template <class T>
T node_attribute(const SyntaxNode& node, std::size_t position) {
  return from_value<T>(known_attribute(node, position));
}

}  // namespace agw::detail
