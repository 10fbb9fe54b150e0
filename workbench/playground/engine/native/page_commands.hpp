// The commands that only the page has. client/interface.ts describes what they print.
#pragma once

#include <span>

#include "workbench/cli/commands.hpp"

namespace agw::workbench::playground {

Status describe_command(CommandLine line, Arguments arguments);
Status inspect_command(CommandLine line, Arguments arguments);

inline std::span<const Command> page_commands() {
  static constexpr Command table[] = {
      {"describe", "G.ag", "List the start symbols, the principles and the parameters.", describe_command},
      {"inspect", "G.ag", "Parse one text, and list the nodes of one tree or explain one.", inspect_command},
  };
  return table;
}

}  // namespace agw::workbench::playground
