// What the writer and the reader of literals agree on: names, escapes, and the types of a value's parts.
#pragma once

#include <cstdint>
#include <string_view>

#include "agw/detail/value/types.hpp"

namespace agw::detail::spelling {

/// After a backslash, each of the letters stands for the character at the same position.
inline constexpr std::string_view escape_letters = "ntr\\\"";
inline constexpr std::string_view escaped_characters = "\n\t\r\\\"";

/// The length of the name that the text starts with, if it needs no backticks; else 0.
inline std::size_t plain_name_length(std::string_view text) {
  const auto is_letter = [](char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_' || (byte & 0x80) != 0;
  };
  if (text.empty() || !is_letter(text.front())) return 0;
  std::size_t length = 1;
  while (length < text.size() && (is_letter(text[length]) || (text[length] >= '0' && text[length] <= '9'))) {
    ++length;
  }
  while (length < text.size() && text[length] == '\'') ++length;
  return length;
}

/// The type of a member or an element. The parts of a map are its keys and values in turn.
inline TypeId part_type(const Type& type, std::uint32_t tag, std::size_t index) {
  if (type.kind == TypeKind::data) return type.constructors[tag].members[index].type;
  return type.arguments[index % type.arguments.size()];
}

}  // namespace agw::detail::spelling
