// Changes the text of a syntax tree at some nodes, and leaves all other bytes alone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "agw/syntax_tree.hpp"

namespace agw {

/// The tree stays as it is, so changes may be asked for in any order. Each throws std::invalid_argument, and
/// changes nothing, if the node is of another tree or the change overlaps an earlier one.
class Rewriter {
 public:
  /// New text for the bytes between two offsets of the old.
  struct Edit {
    std::size_t offset = 0;
    std::size_t end_offset = 0;
    std::string text;
  };

  explicit Rewriter(SyntaxTree tree) : tree_(std::move(tree)) {}

  /// What was skipped before and after the node stays.
  void replace(const SyntaxNode& node, std::string text);
  void remove(const SyntaxNode& node) { replace(node, {}); }
  /// For what is no node, such as a comment. Also throws if these are not two offsets of the text, in order.
  void replace(std::size_t offset, std::size_t end_offset, std::string text);

  // Where two nodes touch, what follows the first comes before what precedes the second. Otherwise,
  // insertions at one place keep the order of the calls.
  void insert_before(const SyntaxNode& node, std::string text);
  void insert_after(const SyntaxNode& node, std::string text);

  /// In the order of the text. None overlaps another.
  std::vector<Edit> edits() const;
  /// The whole text, with the changes.
  std::string text() const;

 private:
  /// The order of the edits that begin at one offset.
  enum class Rank : std::uint8_t { after_node, before_node, empty_node, after_empty_node, replacement };

  void require_own(const SyntaxNode& node) const;
  void add(Rank rank, Edit edit);

  SyntaxTree tree_;
  std::multimap<std::pair<std::size_t, Rank>, Edit> edits_;
};

}  // namespace agw
