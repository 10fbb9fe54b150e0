// A table of text, laid out for a terminal or for LaTeX. The first row is the heading.
#pragma once

#include <string>
#include <vector>

namespace agw::workbench::lab {

/// All the rows have the same length.
using Grid = std::vector<std::vector<std::string>>;

std::string grid_text(const Grid& grid);

/// A `tabular` environment, which needs no package.
std::string grid_latex(const Grid& grid);

}  // namespace agw::workbench::lab
