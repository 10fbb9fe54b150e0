// The commands that are left out of the module: they need a terminal, a C++ compiler or an installation, or
// the page has no use for them.
#include "workbench/cli/commands.hpp"

namespace agw::workbench {
namespace {

[[noreturn]] void refuse_in_browser(const CommandLine& line) {
  throw CommandError("the playground has no `" + line.program + "`", "install agw");
}

}  // namespace

Status new_command(CommandLine line, Arguments) {
  refuse_in_browser(line);
}

Status build_command(CommandLine line, Arguments) {
  refuse_in_browser(line);
}

Status sentences_command(CommandLine line, Arguments) {
  refuse_in_browser(line);
}

Status tables_command(CommandLine line, Arguments) {
  refuse_in_browser(line);
}

Status repl_command(CommandLine line, Arguments) {
  refuse_in_browser(line);
}

Status extension_command(CommandLine line, Arguments) {
  refuse_in_browser(line);
}

Status manual_command(CommandLine line, Arguments) {
  refuse_in_browser(line);
}

Status completion_command(CommandLine line, Arguments) {
  refuse_in_browser(line);
}

}  // namespace agw::workbench
