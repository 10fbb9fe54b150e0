// What expressions ask of the finished tree: nodes, their attributes, and other files.
#pragma once

#include <cstdint>

#include "agw/value.hpp"

namespace agw::detail {

struct Context;

/// Each is described by what `ask_tree` makes of its `number` and its `subject`.
enum class TreeQuery : std::uint8_t {
  phrase,     ///< The node of the running equation's phrase, or of a child. The subject is the place.
  cell,       ///< The cell `number` of that.
  attribute,  ///< Of the node in the subject. `number` stands for the attribute's name.
  parent,
  children,
  text,
  line,
  column,
  load,  ///< The root of the file that the subject names, as an option.
};

/// Throws Failure where there is no tree, as in a constant.
Value ask_tree(Context& context, TreeQuery query, std::uint32_t number, const Value& subject);

}  // namespace agw::detail
