#include "runtime/command/picture/latex_tree.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "runtime/command/picture/caption.hpp"
#include "runtime/command/picture/latex_text.hpp"

namespace agw::detail {
namespace {

constexpr std::size_t deepest_indent = 30;

/// Branches leave from one point, and nothing stands below a word, so an arrow can reach it from there.
constexpr std::string_view figure_style = "\n  for tree={parent anchor=south, child anchor=north, fit=band}";

/// The package's own `roof` needs one of its libraries.
constexpr std::string_view triangle =
    ", edge path'={(!u.parent anchor) -- (.north west) -- (.north east) -- cycle}";

/// Braces keep the package from reading brackets, commas and equals signs as its own syntax.
std::string content(const TreeNode& node, const Tables& tables, bool attributes) {
  std::vector<std::string> lines = caption(node, tables, attributes);
  if (node.is_token) return "{\\textit{" + latex_text(lines.front()) + "}}";
  const std::size_t primes = primes_of(node);
  lines.front().resize(lines.front().size() - primes);
  const std::string marks = std::string(primes, '\'') + (node.index.empty() ? "" : "_{" + node.index + '}');
  std::string latex = '{' + latex_text(lines.front()) + (marks.empty() ? "" : '$' + marks + '$');
  if (lines.size() == 1) return latex + '}';
  for (std::size_t line = 1; line < lines.size(); ++line)
    latex += "\\\\{\\scriptsize " + latex_text(lines[line]) + '}';
  return latex + "}, align=center, base=top";
}

std::string latex_arrow(const Arrow& arrow) {
  const int towards = arrow.moved < arrow.trace ? -2 : 2;
  return fmt::format(
      "\n  \\draw[-stealth, rounded corners] ([xshift={0}pt]n{1}.south) -- ([xshift={0}pt, yshift=-{2}pt]"
      "n{1}.south |- n{3}.south) -| ([xshift={4}pt]n{5}.south |- n{6}.south);",
      towards, arrow.trace, 4 + 6 * arrow.lane, arrow.lowest, -towards, arrow.moved, arrow.foot);
}

}  // namespace

std::string latex_tree(const Figure& figure, const Tables& tables, bool attributes) {
  std::set<std::size_t> named;
  for (const Arrow& arrow : figure.arrows) named.insert({arrow.trace, arrow.moved, arrow.foot, arrow.lowest});

  std::string latex = "\\begin{forest}";
  if (!named.empty() || std::count(figure.under_triangle.begin(), figure.under_triangle.end(), true) > 0)
    latex += figure_style;
  std::size_t at = 0;
  figure.tree.visit(
      [&](const TreeNode& node) {
        latex += '\n' + std::string(2 * std::min<std::size_t>(figure.depths[at] + 1, deepest_indent), ' ');
        latex += '[' + content(node, tables, attributes);
        if (figure.under_triangle[at]) latex += triangle;
        if (named.contains(at)) latex += fmt::format(", name=n{}", at);
        ++at;
      },
      [&](const TreeNode&) { latex += ']'; });
  for (const Arrow& arrow : figure.arrows) latex += latex_arrow(arrow);
  return with_definitions(latex + "\n\\end{forest}\n");
}

}  // namespace agw::detail
