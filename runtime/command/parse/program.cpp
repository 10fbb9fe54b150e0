#include "agw/detail/command/program.hpp"

#include <fmt/core.h>

#include "runtime/command/parse/parse_inputs.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {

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
    if (!line.read(arguments.subspan(arguments.empty() ? 0 : 1))) return Status::fine;
    request.complete();
    request.saving.reads_offsets = reads_offsets;
    return parse_inputs(tables, evaluator, request);
  });
}

}  // namespace agw::detail
