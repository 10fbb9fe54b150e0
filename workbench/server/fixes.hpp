// Turns the compiler's diagnostics into the editor's, and their remedies into quick fixes.
#pragma once

#include <vector>

#include "workbench/server/project.hpp"

namespace agw::workbench::server {

/// One with no place in the grammar's files is put at the start of the main file.
void add_diagnostics(const Project& project, const std::vector<agw::Diagnostic>& diagnostics,
                     service::DiagnosticsByFile& shown);

}  // namespace agw::workbench::server
