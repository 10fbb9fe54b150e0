#include "runtime/command/picture/latex_tree.hpp"

#include <algorithm>

#include "runtime/command/picture/caption.hpp"
#include "runtime/command/picture/latex_text.hpp"

namespace agw::detail {
namespace {

constexpr std::size_t deepest_indent = 30;

/// Braces keep the package from reading brackets, commas and equals signs as its own syntax.
std::string content(const TreeNode& node, const Tables& tables, bool attributes) {
  const std::vector<std::string> lines = caption(node, tables, attributes);
  if (node.is_token) return "{\\textit{" + latex_text(lines.front()) + "}}";
  std::string latex = '{' + latex_text(lines.front()) + (node.index.empty() ? "" : "$_{" + node.index + "}$");
  if (lines.size() == 1) return latex + '}';
  for (std::size_t line = 1; line < lines.size(); ++line)
    latex += "\\\\{\\scriptsize " + latex_text(lines[line]) + '}';
  return latex + "}, align=center, base=top";
}

}  // namespace

std::string latex_tree(const Tree& tree, const Tables& tables, bool attributes) {
  std::string latex = "\\begin{forest}";
  std::size_t depth = 0;
  tree.visit(
      [&](const TreeNode& node) {
        latex += '\n' + std::string(2 * std::min(++depth, deepest_indent), ' ');
        latex += '[' + content(node, tables, attributes);
      },
      [&](const TreeNode&) {
        --depth;
        latex += ']';
      });
  return with_definitions(latex + "\n\\end{forest}\n");
}

}  // namespace agw::detail
