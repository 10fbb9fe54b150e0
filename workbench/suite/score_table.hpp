// Lays out scores in columns.
#pragma once

#include <string>
#include <vector>

namespace agw::workbench {

/// The rows are equally long. The first column is set to the left, and the others to the right.
std::string score_table(const std::vector<std::vector<std::string>>& rows);

}  // namespace agw::workbench
