#include "runtime/command/picture/penn_tree.hpp"

#include <fmt/core.h>

#include <cstdint>

#include "runtime/base/text/excerpt.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::detail {
namespace {

std::string penn_word(std::string_view text) {
  std::string word;
  for (std::size_t offset = 0; offset < text.size();) {
    const Character character = decode_utf8(text, offset);
    const char32_t code = character.code;
    const std::string_view rest = text.substr(offset);
    // Some readers take a backslash before a bracket as an escape.
    const bool misleads = code == '\\' || rest.starts_with("-LRB") || rest.starts_with("-RRB");
    if (code == '(' || code == ')') {
      word += code == '(' ? "-LRB-" : "-RRB-";
    } else if (is_white_space(code) || misleads) {
      word += fmt::format("\\u{{{:x}}}", std::uint32_t{code});
    } else {
      word += printable(rest.substr(0, character.length));
    }
    offset += character.length;
  }
  return word;
}

}  // namespace

std::string penn_tree(Tree tree) {
  for (TreeNode& node : tree.nodes) {
    // With no label, a reader would take the first child for one.
    node.label = node.label.empty() ? "\\u{}" : penn_word(node.label);
    node.text = penn_word(node.text);
  }
  return tree.brackets();
}

}  // namespace agw::detail
