// What the parser of a loaded grammar returns: readings and trees, with their attributes by name.
// Each of these stays valid without its parser and its grammar, and may move to another thread.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "agw/dynamic_value.hpp"
#include "agw/result.hpp"

namespace agw {

namespace detail {

/// Points at the tables of a grammar, and keeps alive all that a parse with them uses: the interpreter and
/// the extern functions too, since the labels of a tree are computed when the tree is read.
using SharedTables = std::shared_ptr<const Tables>;

}  // namespace detail

/// The attributes of one symbol: of the start symbol in a reading, or of a node in a tree.
class DynamicAttributes {
 public:
  DynamicAttributes(detail::SharedTables tables, detail::SymbolId symbol, std::vector<Value> values)
      : tables_(std::move(tables)), symbol_(symbol), values_(std::move(values)) {}

  /// Throws std::out_of_range if there is no such attribute, or if it is unknown.
  DynamicValue operator[](std::string_view name) const;
  std::optional<DynamicValue> find(std::string_view name) const;
  /// False for an attribute that has no value in a mended input.
  bool is_known(std::string_view name) const { return find(name).has_value(); }
  /// The synthesized ones, and then the inherited ones. Those that are unknown are left out.
  std::vector<std::string> names() const;

  friend bool operator==(const DynamicAttributes& left, const DynamicAttributes& right);

 private:
  const detail::FieldType& declaration(std::size_t position) const;
  DynamicValue value(std::size_t position) const;

  detail::SharedTables tables_;
  detail::SymbolId symbol_;
  std::vector<Value> values_;
};

/// `{value: 7, unit: "m"}`.
std::ostream& operator<<(std::ostream& out, const DynamicAttributes& attributes);

/// Of a node of a syntax tree. Throws as `SyntaxNode::attributes` does.
DynamicAttributes attributes_of(const SyntaxNode& node);

class DynamicTree : public Tree {
 public:
  DynamicTree(detail::SharedTables tables, Tree tree) : Tree(std::move(tree)), tables_(std::move(tables)) {}

  /// Of one of this tree's nodes. A token has none.
  DynamicAttributes attributes(const TreeNode& node) const { return {tables_, node.symbol, node.attributes}; }
  /// The name of the node's symbol, which its label may hide.
  const std::string& symbol(const TreeNode& node) const;

 private:
  detail::SharedTables tables_;
};

/// A lazy range, which may have no end.
class DynamicTrees {
 public:
  /// An input iterator: copies advance together. It does not need the range that made it.
  class Iterator {
   public:
    using value_type = DynamicTree;
    using difference_type = std::ptrdiff_t;

    DynamicTree operator*() const { return {tables_, *position_}; }
    Iterator& operator++() {
      ++position_;
      return *this;
    }
    void operator++(int) { ++position_; }
    bool operator==(std::default_sentinel_t end) const { return position_ == end; }

   private:
    friend DynamicTrees;
    detail::SharedTables tables_;
    Trees::Iterator position_;
  };

  DynamicTrees(detail::SharedTables tables, Trees trees)
      : tables_(std::move(tables)), trees_(std::move(trees)) {}

  /// Starts from the first tree each time.
  Iterator begin() const;
  std::default_sentinel_t end() const { return {}; }

  /// The first `count` trees, or all if there are fewer.
  std::vector<DynamicTree> first(std::size_t count) const;

 private:
  detail::SharedTables tables_;
  Trees trees_;
};

/// Its base gives `operator bool`, `error()`, `errors()`, `warnings()`, `why()`, `count()` and
/// `statistics()`.
class DynamicResult : public detail::UntypedResult {
 public:
  DynamicResult(detail::SharedTables tables, UntypedResult untyped);

  /// In the language's order. Empty for a rejected input.
  const std::vector<DynamicAttributes>& readings() const& { return readings_; }
  std::vector<DynamicAttributes> readings() && { return std::move(readings_); }

  /// The readings of a rejected input, where it has been mended or has only semantic errors.
  const std::vector<DynamicAttributes>& partial() const& { return partial_; }
  std::vector<DynamicAttributes> partial() && { return std::move(partial_); }

  /// Needs `options().forest`, and throws std::logic_error if an input was accepted without it.
  DynamicTrees trees() const { return {tables_, UntypedResult::trees()}; }
  /// The trees of the analyses of least cost. There are none unless `why()` has a cost above 0.
  DynamicTrees nearest_trees() const { return {tables_, UntypedResult::nearest_trees()}; }

  /// These need `options().syntax_tree` or `options().forest`. The trees keep the grammar alive.
  SyntaxTrees syntax_trees() const { return {recorded(), tables_, input()}; }
  SyntaxTree syntax_tree() const { return syntax_trees().front(); }

  /// The text that was parsed, in which offsets count. It lives as long as the result.
  std::string_view text() const { return input().view(); }

 private:
  detail::SharedTables tables_;
  std::vector<DynamicAttributes> readings_;
  std::vector<DynamicAttributes> partial_;
};

}  // namespace agw
