// `agw tables`: the Schabes machine of a grammar.
#include "runtime/command/report/report.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/tables/draw.hpp"
#include "workbench/tables/print.hpp"

namespace agw::workbench {

Status tables_command(CommandLine line, Arguments arguments) {
  GrammarFile grammar(line);
  grammar.add_start_option(line);
  bool json = false;
  line.add_flag("--json", "Print one JSON object", json);
  PictureFormat format = PictureFormat::text;
  const std::vector<std::string> formats = {"text", "dot", "svg"};
  line.add_choice("--format", formats, "List the tables, or draw the automaton",
                  [&](std::size_t choice) { format = *picture_format(formats[choice]); });
  grammar.add_machine_option(line);
  if (!line.read(arguments)) return Status::fine;
  if (json && format != PictureFormat::text)
    throw CommandError("`--json` holds no picture", "leave out `--json` or `--format`");

  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  grammar.require_productions();
  const Compiled& compiled = grammar.compiled();
  if (format == PictureFormat::text) {
    print_results(json ? tables_json(compiled) : tables_text(compiled));
  } else {
    print_results(drawn(render_graph(dot_automaton(compiled), format)));
  }
  return Status::fine;
}

}  // namespace agw::workbench
