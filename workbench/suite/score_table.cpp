#include "workbench/suite/score_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/base/text/excerpt.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

std::string score_table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], printable(row[column]).size());
  }

  std::string text;
  for (const std::vector<std::string>& row : rows) {
    text += fmt::format("{:<{}}", printable(row.front()), widths.front());
    for (std::size_t column = 1; column < row.size(); ++column)
      text += fmt::format("  {:>{}}", row[column], widths[column]);
    text += '\n';
  }
  return text;
}

}  // namespace agw::workbench
