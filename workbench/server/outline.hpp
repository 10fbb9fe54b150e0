// The outline of a grammar's file.
#pragma once

#include <string>
#include <vector>

#include "workbench/server/project.hpp"

namespace agw::workbench::server {

/// Its definitions, its further productions of symbols that are defined already, and its `extend`s.
std::vector<service::Symbol> outline_of(const Project& project, const std::string& path);

}  // namespace agw::workbench::server
