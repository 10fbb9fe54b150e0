// Where the commands get a compiled grammar. The playground's engine has a definition of its own, which keeps
// a grammar from one command to the next.
#pragma once

#include <memory>
#include <string>

#include "compiler/driver/loaded.hpp"

namespace agw::workbench {

/// Errors in the grammar are left in its diagnostics.
std::shared_ptr<const compiler::Loaded> load_grammar(const std::string& path, const LoadOptions& options);

}  // namespace agw::workbench
