// The rule that tells Make or Ninja which files a generated parser was made from.
#pragma once

#include <string>
#include <vector>

namespace agw::workbench {

/// Paths are made absolute. Throws CommandError for one that the format cannot hold.
std::string depfile_text(const std::vector<std::string>& targets, const std::vector<std::string>& sources);

}  // namespace agw::workbench
