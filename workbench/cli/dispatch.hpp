// Finds the command that the arguments name, and runs it.
#pragma once

#include "workbench/cli/commands.hpp"

namespace agw::workbench {

/// Takes all that follows `agw`, and gives the exit status.
int run_agw(Arguments arguments);

}  // namespace agw::workbench
