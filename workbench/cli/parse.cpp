// `agw parse`: the front end of built programs, run on the interpreter.
#include <filesystem>
#include <optional>

#include "runtime/command/parse/parse_inputs.hpp"
#include "runtime/platform/heap.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/explain_option.hpp"
#include "workbench/cli/grammar_file.hpp"

namespace agw::workbench {
namespace {

/// Page faults would be a quarter of the time that a large grammar takes to load.
void prepare_heap_for(const std::string& grammar) {
  constexpr std::uintmax_t large_grammar_bytes = 64 << 10;
  constexpr std::uintmax_t heap_for_a_byte = 100;
  std::error_code failure;
  const std::uintmax_t bytes = std::filesystem::file_size(grammar, failure);
  if (!failure && bytes >= large_grammar_bytes) detail::prepare_heap(heap_for_a_byte * bytes);
}

}  // namespace

Status parse_command(CommandLine line, Arguments arguments) {
  ParseRequest request;
  request.declare(line);
  ExplainOption explain;
  explain.declare(line);
  // The process ends after this command, and freeing a large grammar piece by piece would only delay that.
  static auto* const never_freed = new std::optional<GrammarFile>;
  GrammarFile& grammar = never_freed->emplace(line);
  grammar.add_machine_option(line);
  if (!line.read(arguments)) return Status::fine;
  request.complete();
  explain.check(request);
  if (explain.question) grammar.keep_equations();

  prepare_heap_for(grammar.path());
  // A built program has no warnings to print, and both print the same.
  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  grammar.require_productions();
  if (!grammar.check_self_contained()) return Status::fault;

  const Loaded::Runnable& runnable = grammar.loaded().runnable();
  request.saving.reads_offsets = runnable.reads_offsets;
  if (explain.question) return explain.run(grammar, request);
  return parse_inputs(grammar.compiled().tables, runnable.interpreter, request);
}

}  // namespace agw::workbench
