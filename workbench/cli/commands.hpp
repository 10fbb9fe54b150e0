// The commands of `agw`. Each has a file of its own, and a row in the table in commands.cpp.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runtime/command/parse/command_line.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

/// What follows the name of the command.
using Arguments = std::span<char* const>;

/// What a command takes, for the manual page and the shells.
struct CommandOutline {
  struct Option {
    std::vector<std::string> names;  ///< The long one is last.
    std::string value_name;          ///< Empty for a flag.
    std::string help;
    std::vector<std::string> choices;
  };

  std::string usage;
  std::string footer;
  std::vector<Option> options;
};

struct Command {
  const char* name;
  const char* operands;
  const char* summary;
  Status (*function)(CommandLine, Arguments);

  Status run(Arguments arguments) const;
  CommandOutline outline() const;
};

std::span<const Command> commands();

// `line` comes with its program, usage and summary. A command adds its options, reads them, and does its job.

Status new_command(CommandLine line, Arguments arguments);
Status check_command(CommandLine line, Arguments arguments);
Status format_command(CommandLine line, Arguments arguments);
Status parse_command(CommandLine line, Arguments arguments);
Status generate_command(CommandLine line, Arguments arguments);
Status build_command(CommandLine line, Arguments arguments);
Status test_command(CommandLine line, Arguments arguments);
Status sentences_command(CommandLine line, Arguments arguments);
Status import_command(CommandLine line, Arguments arguments);
Status tables_command(CommandLine line, Arguments arguments);
Status trace_command(CommandLine line, Arguments arguments);
Status transform_command(CommandLine line, Arguments arguments);
Status repl_command(CommandLine line, Arguments arguments);
Status serve_command(CommandLine line, Arguments arguments);
Status extension_command(CommandLine line, Arguments arguments);
Status manual_command(CommandLine line, Arguments arguments);
Status completion_command(CommandLine line, Arguments arguments);

/// Has `line` take at most one operand, into `target`.
void take_one_operand(CommandLine& line, std::optional<std::string>& target);
CommandError surplus_operand(const CommandLine& line, const std::string& operand);

}  // namespace agw::workbench
