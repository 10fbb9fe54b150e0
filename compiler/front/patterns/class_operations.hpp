// Tells a class with a difference or an intersection, `[A--[B]]` or `[A&&[B]]`, from a plain one.
//
// In a plain class `-`, `&` and `[` are ordinary characters, so only the shape of the whole class decides.
#pragma once

#include <cstddef>

#include "compiler/front/patterns/text_cursor.hpp"

namespace agw::compiler {

inline bool at_class_operator(const TextCursor& cursor) {
  return cursor.at("--[") || cursor.at("&&[");
}

/// How deep the operations nest in the class that opens at the cursor, or 0 if it is a plain class. It has
/// operations only if each inner class closes, and is followed by another operator or by the outer `]`.
std::size_t depth_of_operations(TextCursor cursor);

/// Whether a plain class, which has just been read, was probably meant to have an inner one: it holds `-[`,
/// and a `]` follows that closes nothing.
bool looks_like_difference(std::string_view plain_class, TextCursor after);

}  // namespace agw::compiler
