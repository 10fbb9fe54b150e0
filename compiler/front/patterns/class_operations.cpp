#include "compiler/front/patterns/class_operations.hpp"

#include <algorithm>

namespace agw::compiler {
namespace {

void pass_character_or_escape(TextCursor& cursor) {
  if (cursor.take() == '\\') cursor.take();
}

}  // namespace

std::size_t depth_of_operations(TextCursor cursor) {
  std::size_t deepest = 0;
  for (std::size_t depth = 0;; deepest = std::max(deepest, ++depth)) {
    cursor.accept("[");
    cursor.accept("^");
    if (cursor.at("]") || at_class_operator(cursor)) return 0;
    while (!cursor.at_end() && !cursor.at("]") && !at_class_operator(cursor))
      pass_character_or_escape(cursor);
    for (; cursor.accept("]"); --depth) {
      if (depth == 0) return deepest;
    }
    if (!at_class_operator(cursor)) return 0;
    cursor.take_any("-&");
  }
}

bool looks_like_difference(std::string_view plain_class, TextCursor after) {
  TextCursor inside(plain_class);
  while (!inside.at_end() && !inside.at("-[")) pass_character_or_escape(inside);
  if (inside.at_end()) return false;
  while (!after.at_end() && !after.at_any("[]")) pass_character_or_escape(after);
  return after.at("]");
}

}  // namespace agw::compiler
