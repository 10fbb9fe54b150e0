// `agw check`: errors and warnings, the analysis, and the search for an ambiguous sentence.
#include <fmt/core.h>

#include "compiler/interpret/interpreter.hpp"
#include "compiler/source/render.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/json/writer.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "runtime/command/report/console.hpp"
#include "workbench/ambiguity/search.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/dump/dump.hpp"
#include "workbench/report/report.hpp"

namespace agw::workbench {
namespace {

struct CheckRequest {
  bool json = false;
  bool report = false;
  bool ambiguity = false;
  SearchLimits search;
  const DumpedForm* dump = nullptr;
};

void declare(CommandLine& line, CheckRequest& request) {
  line.add_flag("--json", "Print the diagnostics as one JSON object", request.json);
  line.add_flag("--report", "Add the analysis: kinds of symbols, FIRST and FOLLOW", request.report);
  line.add_flag("--ambiguity", "Search for the shortest sentence with two trees", request.ambiguity);
  line.add("--seconds", "N",
           fmt::format("The time for that search (default: {:g})", request.search.time.count()),
           [&request](const std::string& text) {
             request.search.time = std::chrono::duration<double>(read_seconds("--seconds", text));
           });
  std::vector<std::string> forms;
  for (const DumpedForm& form : dumped_forms) forms.emplace_back(form.name);
  line.add_choice("--dump", forms, "Print a form of the compiled grammar",
                  [&request](std::size_t choice) { request.dump = &dumped_forms[choice]; });
  line.options.back().value_name = "FORM";
  line.footer = "Exit status: 0 no errors, whatever the warnings; 2 errors.";
}

AmbiguityVerdict search(const Compiled& compiled, const SearchLimits& limits) {
  return search_ambiguity(compiled, Interpreter(compiled.core.program, compiled.actions), limits);
}

void print_json(GrammarFile& grammar, const CheckRequest& request) {
  std::string text;
  JsonWriter json(text);
  write_diagnostics_json(json.begin_object(), grammar.diagnostics(), grammar.sources());
  if (request.dump != nullptr) json.key("dump").string(request.dump->dump(grammar.compiled()));
  if (request.report) json.key("report").string(analysis_report(grammar.compiled()));
  if (request.ambiguity)
    write_verdict_json(json.key("ambiguity"), search(grammar.compiled(), request.search));
  json.end_object().end_line();
  print_results(text);
}

void print_text(const Compiled& compiled, const CheckRequest& request) {
  if (request.dump != nullptr) print_results(request.dump->dump(compiled));
  if (request.report) print_results(analysis_report(compiled));
  if (request.ambiguity) print_results(verdict_text(search(compiled, request.search), wants_colour(stdout)));
}

}  // namespace

Status check_command(CommandLine line, Arguments arguments) {
  GrammarFile grammar(line);
  grammar.add_start_option(line);
  CheckRequest request;
  declare(line, request);
  if (!line.read(arguments)) return Status::fine;

  if (!(request.json ? grammar.compile() : grammar.compile(Warnings::shown))) {
    if (request.json) print_results(render_json(grammar.diagnostics(), grammar.sources()));
    return Status::fault;
  }
  if (request.report || request.ambiguity || (request.dump != nullptr && request.dump->needs_productions))
    grammar.require_productions();
  if (request.ambiguity && !grammar.check_self_contained()) return Status::fault;

  if (request.json) {
    print_json(grammar, request);
  } else {
    print_text(grammar.compiled(), request);
  }
  return Status::fine;
}

}  // namespace agw::workbench
