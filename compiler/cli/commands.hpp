// The commands of `agw`. Each has a file of its own, and a row in the table in main.cpp.
#pragma once

#include <span>

#include "runtime/cli/command_line.hpp"

namespace agw::compiler {

/// What follows the name of the command.
using Arguments = std::span<char* const>;

// `line` comes with its program, usage and summary. A command adds its options, reads them, and does its job.

Status check_command(CommandLine line, Arguments arguments);
Status parse_command(CommandLine line, Arguments arguments);
Status generate_command(CommandLine line, Arguments arguments);
Status build_command(CommandLine line, Arguments arguments);
Status test_command(CommandLine line, Arguments arguments);
Status import_command(CommandLine line, Arguments arguments);
Status tables_command(CommandLine line, Arguments arguments);
Status trace_command(CommandLine line, Arguments arguments);
Status transform_command(CommandLine line, Arguments arguments);
Status repl_command(CommandLine line, Arguments arguments);

}  // namespace agw::compiler
