#include "agw/detail/command/program.hpp"

#include <fmt/core.h>

#include <cmath>
#include <memory>
#include <utility>

#include "runtime/command/language/language_service.hpp"
#include "runtime/command/parse/parse_inputs.hpp"
#include "runtime/command/protocol/server.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {
namespace {

Status serve_language(const Tables& tables, const Evaluator& evaluator, ParseRequest request) {
  if (!request.sources.empty())
    throw CommandError("`--serve` takes its texts from the editor", "name no input");
  request.complete();
  read_settings(tables, request.engine);

  protocol::ServerOptions options;
  if (std::isfinite(request.engine.limits.seconds)) options.seconds = request.engine.limits.seconds;
  const auto load = [&] {
    return language::LoadedLanguage{{{std::shared_ptr<void>(), &tables}, &evaluator}};
  };
  return protocol::serve(
      [&](service::Editor& editor) {
        return language::make_language_service(editor, tables.name, load, request.engine);
      },
      options);
}

}  // namespace

int run_parser_program(const Tables& tables, const Evaluator& evaluator, int argc, char** argv,
                       bool reads_offsets) {
  const std::span<char* const> arguments(argv, argc);
  const std::string path = arguments.empty() ? tables.name : arguments.front();
  const std::string program = path.substr(path.rfind('/') + 1);

  return run_command(program, [&] {
    CommandLine line{.program = program,
                     .usage = "[FILE...] [OPTIONS]",
                     .summary = fmt::format("Parses text with the grammar `{}`.", tables.name)};
    ParseRequest request;
    request.declare(line);
    bool serves = false;
    line.group = "In an editor";
    line.add_flag("--serve", "Be a language server, on standard input and output", serves);
    protocol::add_stdio_option(line);
    if (!line.read(arguments.subspan(arguments.empty() ? 0 : 1))) return Status::fine;
    if (serves) return serve_language(tables, evaluator, std::move(request));
    request.complete();
    request.saving.reads_offsets = reads_offsets;
    request.ends_process = true;
    return parse_inputs(tables, evaluator, request);
  });
}

}  // namespace agw::detail
