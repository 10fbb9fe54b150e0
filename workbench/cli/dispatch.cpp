#include "workbench/cli/dispatch.hpp"

#include <fmt/core.h>

#include <string_view>

#include "agw/detail/tables/version.hpp"
#include "runtime/base/text/suggest.hpp"
#include "runtime/command/report/console.hpp"
#include "runtime/platform/surroundings.hpp"

namespace agw::workbench {
namespace {

std::string overview() {
  std::string text =
      "agw, a workbench for attribute grammars.\n\nUsage: agw COMMAND [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands()) {
    text += fmt::format("  {:<12}{:<17}{}\n", command.name, command.operands, command.summary);
  }
  return text +
         "\n`agw COMMAND --help` lists the options of a command. `agw --version` prints the version.\n";
}

const Command* find_command(std::string_view name) {
  for (const Command& command : commands()) {
    if (command.name == name) return &command;
  }
  return nullptr;
}

[[noreturn]] void refuse_command(const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands()) names.push_back(command.name);
  const std::string remedy = name.ends_with(".ag")
                                 ? fmt::format("the command comes first, as in `agw check {}`", name)
                                 : "`agw --help` lists the commands";
  throw CommandError(fmt::format("there is no command `{}`", name), suggest_or(name, names, remedy));
}

Status run_without_command(Arguments arguments) {
  if (arguments.empty()) {
    print_diagnostics(overview());
    return Status::fault;
  }
  const std::string request = arguments.front();
  if (request == "--version") {
    print_results(fmt::format("agw {}\n", version()));
    return Status::fine;
  }
  if (request != "--help" && request != "-h" && request != "help") refuse_command(request);
  if (arguments.size() == 1) {
    print_results(overview());
    return Status::fine;
  }

  const Command* command = find_command(arguments[1]);
  if (command == nullptr) refuse_command(arguments[1]);
  char help[] = "--help";
  char* const asking[] = {help};
  return command->run(asking);
}

}  // namespace

int run_agw(Arguments arguments) {
  // The compiler recurses on expressions, to a bounded depth. A second thread with a large stack would make
  // every value's reference count atomic, so the main stack grows instead. Linux leaves it 128 MB to grow in.
  enlarge_main_stack(96 << 20);
  const Command* command = arguments.empty() ? nullptr : find_command(arguments.front());
  if (command == nullptr) return run_command("agw", [&] { return run_without_command(arguments); });
  return run_command(fmt::format("agw {}", command->name),
                     [&] { return command->run(arguments.subspan(1)); });
}

}  // namespace agw::workbench
