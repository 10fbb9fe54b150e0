// The rule that tells Make or Ninja which files a generated parser was made from.
#pragma once

#include <string>
#include <vector>

namespace agw::workbench {

/// Targets keep their spelling, which is the name that the build knows them by. Sources are made absolute.
/// Throws CommandError for a path that the format cannot hold.
std::string depfile_text(const std::vector<std::string>& targets, const std::vector<std::string>& sources);

}  // namespace agw::workbench
