#include "workbench/lab/grid.hpp"

#include <algorithm>

#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/picture/latex_text.hpp"
#include "runtime/command/picture/text_tree.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench::lab {
namespace {

/// A longer cell pushes its own row aside, and not the whole column.
constexpr std::size_t widest_column = 72;

std::string latex_cell(const std::string& cell) {
  const std::string latex = latex_text(printable(cell));
  // After `\\`, these would be read as its arguments.
  return latex.starts_with('[') || latex.starts_with('*') ? "{}" + latex : latex;
}

}  // namespace

std::string grid_text(const Grid& grid) {
  std::vector<std::size_t> widths(grid.front().size());
  for (const std::vector<std::string>& row : grid) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::size_t width = columns_of(printable(row[column]));
      if (width <= widest_column) widths[column] = std::max(widths[column], width);
    }
  }
  std::string text;
  for (const std::vector<std::string>& row : grid) {
    std::size_t padding = 0;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string cell = printable(row[column]);
      if (!cell.empty()) text.append(std::exchange(padding, 0), ' ').append(cell);
      padding += widths[column] - std::min(widths[column], columns_of(cell)) + 2;
    }
    text += '\n';
  }
  return text;
}

std::string grid_latex(const Grid& grid) {
  std::string latex = "\\begin{tabular}{" + std::string(grid.front().size(), 'l') + "}\n";
  for (const std::vector<std::string>& row : grid) {
    for (const std::string& cell : row)
      latex.append(&cell == &row.front() ? "  " : " & ").append(latex_cell(cell));
    latex += &row == &grid.front() ? " \\\\ \\hline\n" : " \\\\\n";
  }
  return with_definitions(latex + "\\end{tabular}\n");
}

}  // namespace agw::workbench::lab
