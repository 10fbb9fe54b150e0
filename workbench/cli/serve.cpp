// `agw serve`: a language server on standard input and output.
#include "workbench/cli/serve.hpp"

#include <fmt/core.h>

#include "agw/files.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "workbench/server/grammar_service.hpp"
#include "workbench/server/served_grammar.hpp"
#include "workbench/system/installation.hpp"

namespace agw::workbench {

std::optional<ServeRequest> read_serve_request(CommandLine line, Arguments arguments) {
  protocol::ServerOptions options;
  protocol::add_stdio_option(line);
  line.add("--max-seconds", "S",
           fmt::format("The time for one request, or one test (default: {})", options.seconds),
           [&](const std::string& text) { options.seconds = read_seconds("--max-seconds", text); });
  line.group = "With a grammar";
  EngineOptions engine;
  add_start_option(line, engine.start);
  add_input_options(line, engine);
  // The editor decodes its files.
  std::erase_if(line.options, [](const CommandLine::Option& option) { return option.names == "--encoding"; });
  std::optional<std::string> grammar;
  take_one_operand(line, grammar);
  line.footer =
      "An editor starts it, and speaks the Language Server Protocol.\n"
      "Exit status: 0 after `shutdown`, 1 if the editor left without it, 2 a wrong call.";
  if (!line.read(arguments)) return std::nullopt;

  const std::string stdlib = find_installation().stdlib;
  if (grammar) {
    if (!disk_files()->exists(*grammar)) throw CommandError(fmt::format("there is no file `{}`", *grammar));
    const auto make = [=](service::Editor& editor) {
      return server::make_service_of_grammar(editor, *grammar, stdlib, engine);
    };
    return ServeRequest{make, options};
  }
  if (engine.start || !engine.assignments.empty() || !engine.principles_off.empty() ||
      !engine.include_folders.empty())
    throw CommandError("`--start`, `--set`, `--off` and `--include` need a grammar",
                       "name one, as in `agw serve G.ag`");
  const auto make = [=](service::Editor& editor) { return server::make_grammar_service(editor, stdlib); };
  return ServeRequest{make, options};
}

Status serve_command(CommandLine line, Arguments arguments) {
  const std::optional<ServeRequest> request = read_serve_request(std::move(line), arguments);
  return request ? protocol::serve(request->make, request->options) : Status::fine;
}

}  // namespace agw::workbench
