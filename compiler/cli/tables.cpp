// `agw tables`: the Schabes machine of a grammar.
#include "compiler/cli/commands.hpp"
#include "compiler/cli/grammar_file.hpp"
#include "compiler/tables/print.hpp"
#include "runtime/report/console.hpp"

namespace agw::compiler {

Status tables_command(CommandLine line, Arguments arguments) {
  GrammarFile grammar(line);
  bool json = false;
  line.add_flag("--json", "Print one JSON object", json);
  grammar.add_machine_option(line);
  if (!line.read(arguments)) return Status::fine;

  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  grammar.require_productions();
  print_results(json ? tables_json(grammar.compiled()) : tables_text(grammar.compiled()));
  return Status::fine;
}

}  // namespace agw::compiler
