// `agw serve`: a language server on standard input and output.
#include <fmt/core.h>

#include "runtime/command/parse/engine_options.hpp"
#include "runtime/command/protocol/server.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/server/grammar_service.hpp"
#include "workbench/system/installation.hpp"

namespace agw::workbench {

Status serve_command(CommandLine line, Arguments arguments) {
  protocol::ServerOptions options;
  protocol::add_stdio_option(line);
  line.add("--max-seconds", "S",
           fmt::format("The time for one request, or one test (default: {})", options.seconds),
           [&](const std::string& text) { options.seconds = read_seconds("--max-seconds", text); });
  line.take_operand = [&](const std::string& operand) { throw surplus_operand(line, operand); };
  line.footer =
      "An editor starts it, and speaks the Language Server Protocol.\n"
      "Exit status: 0 after `shutdown`, 1 if the editor left without it, 2 a wrong call.";
  if (!line.read(arguments)) return Status::fine;

  const std::string stdlib = find_installation().stdlib;
  return protocol::serve(
      [&](service::Editor& editor) { return server::make_grammar_service(editor, stdlib); }, options);
}

}  // namespace agw::workbench
