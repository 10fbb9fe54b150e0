// The names that every grammar has: functions, and what every phrase and node can be asked.
#pragma once

#include <string>
#include <vector>

namespace agw::workbench::server {

struct BuiltInName {
  std::string name;
  std::string type;  ///< For a function, as `(string, int): int`.
};

/// A function with several forms is there once for each.
const std::vector<BuiltInName>& built_in_functions();

/// What follows the `.` of any child, and of a value of the type `node`.
const std::vector<BuiltInName>& members_of_phrases();
const std::vector<BuiltInName>& members_of_nodes();

}  // namespace agw::workbench::server
