// What an editor takes for a word, and for the token at its cursor.
#pragma once

#include <optional>
#include <string_view>

#include "agw/syntax_tree.hpp"
#include "runtime/command/service/answers.hpp"

namespace agw::detail::language {

inline service::Range range_of(const SyntaxNode& node) {
  return {node.offset(), node.end_offset()};
}

/// A cursor stands between two characters, so it touches a range at either end too.
inline bool touches(service::Range range, std::size_t offset) {
  return range.begin <= offset && offset <= range.end;
}

bool has_letter(std::string_view text);
/// The letters, digits and underscores around the offset.
service::Range word_around(std::string_view text, std::size_t offset);

/// Whether the grammar spells the token out, as it does `"if"` and `"+"`.
bool is_literal(const SyntaxNode& token);

/// The token that the cursor touches. Between two, it is the one after it, unless only the other is a word.
std::optional<SyntaxNode> token_at(const SyntaxTree& tree, std::size_t offset);

}  // namespace agw::detail::language
