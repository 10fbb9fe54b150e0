// The view of a `node` or a `node<Symbol>` among the attributes of a reading.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>

#include "agw/view.hpp"

namespace agw {

/// It tells which phrase is meant. The phrase itself is in the syntax tree, at this offset.
class NodeReference : public View {
 public:
  /// A node is a record of these. The first orders the nodes of a parse as preorder does.
  enum Member : std::uint32_t { number_member, symbol_member, offset_member, end_offset_member };

  using View::View;

  std::string symbol() const { return detail::to_std_string(member(symbol_member)); }
  std::size_t offset() const { return static_cast<std::size_t>(member(offset_member).small_integer()); }
  std::size_t end_offset() const {
    return static_cast<std::size_t>(member(end_offset_member).small_integer());
  }
  /// As it is printed: `Def@3..9`.
  std::string text() const {
    return symbol() + "@" + std::to_string(offset()) + ".." + std::to_string(end_offset());
  }

  friend std::ostream& operator<<(std::ostream& out, const NodeReference& node) {
    return detail::stream_text(out, node.text());
  }
};

}  // namespace agw
