#include "runtime/command/language/words.hpp"

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/syntax/store.hpp"

namespace agw::detail::language {

bool has_letter(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size(); offset += decode_utf8(text, offset).length) {
    if (is_letter(decode_utf8(text, offset).code)) return true;
  }
  return false;
}

service::Range word_around(std::string_view text, std::size_t offset) {
  service::Range word{offset, offset};
  while (word.begin > 0 && is_word_character(decode_utf8_before(text, word.begin).code))
    word.begin -= decode_utf8_before(text, word.begin).length;
  while (word.end < text.size() && is_word_character(decode_utf8(text, word.end).code))
    word.end += decode_utf8(text, word.end).length;
  return word;
}

bool is_literal(const SyntaxNode& token) {
  const NodeKind kind = token.store()[token.position()].kind;
  return kind.tag() != NodeKind::unknown &&
         token.store().tables().symbols[kind.terminal()].role == SymbolRole::literal;
}

std::optional<SyntaxNode> token_at(const SyntaxTree& tree, std::size_t offset) {
  const auto holding = [&](std::size_t byte) {
    const SyntaxNode node = tree.node_at(byte);
    return node.is_token() ? std::optional(node) : std::nullopt;
  };
  const std::optional<SyntaxNode> after = holding(offset);
  if (offset == 0) return after;
  const service::Range word = word_around(tree.text(), offset);
  const bool ends_word = word.begin < offset && word.end == offset;
  return after && !ends_word ? after : holding(offset - 1);
}

}  // namespace agw::detail::language
