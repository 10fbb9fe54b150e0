// The parts of the language that can be parsed but not yet compiled.
#pragma once

#include <vector>

#include "compiler/check/imports.hpp"

namespace agw::compiler::check {

/// One error for each such feature, at its first use.
void refuse_unsupported(const std::vector<SourceModule>& modules, Diagnostics& diagnostics);

}  // namespace agw::compiler::check
