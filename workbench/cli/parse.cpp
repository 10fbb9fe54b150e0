// `agw parse`: the front end of built programs, run on the interpreter.
#include "compiler/forms/grammar/reads_offsets.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "runtime/command/parse/parse_inputs.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"

namespace agw::workbench {

Status parse_command(CommandLine line, Arguments arguments) {
  ParseRequest request;
  request.declare(line);
  GrammarFile grammar(line);
  grammar.add_machine_option(line);
  if (!line.read(arguments)) return Status::fine;
  request.complete();

  // A built program has no warnings to print, and both print the same.
  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  grammar.require_productions();
  if (!grammar.check_self_contained()) return Status::fault;

  const Compiled& compiled = grammar.compiled();
  request.saving.reads_offsets = reads_offsets(compiled.grammar);
  return parse_inputs(compiled.tables, Interpreter(compiled.core.program, compiled.actions), request);
}

}  // namespace agw::workbench
