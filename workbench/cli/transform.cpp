// `agw transform`: an equivalent grammar in another form.
#include "workbench/transform/transform.hpp"

#include <fmt/core.h>

#include "runtime/command/report/console.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/system/note.hpp"
#include "workbench/system/output_file.hpp"

namespace agw::workbench {
namespace {

struct TransformRequest {
  TransformOptions options;
  bool has_form = false;
  std::string output;
  bool force = false;
};

constexpr OutputKind transformed_grammar{
    "a transformed grammar",
    [](std::string_view bytes) { return bytes.starts_with(fmt::format("// {}", transformed_heading)); }};

void declare_transform(CommandLine& line, TransformRequest& request) {
  TransformOptions& options = request.options;
  line.add_choice("--to", form_names, "The form", [&](std::size_t choice) {
    options.form = static_cast<Form>(choice);
    request.has_form = true;
  });
  line.add_choice("--method", {"auto", "textbook", "left-corner"}, "How left recursion is removed",
                  [&](std::size_t choice) { options.method = static_cast<RecursionMethod>(choice); });
  line.add_flag("--steps", "Show the working first, as comments", options.steps);
  line.add_text("-o,--output", "FILE", "The file to write (default: standard output)", request.output);
  line.add_flag("--force", "Overwrite a file that this command did not write", request.force);
  line.add_number("--max-size", fmt::format("Symbols in all the rules (default: {})", options.most_symbols),
                  options.most_symbols);
  line.footer =
      "Attributes and conditions are dropped: the result has the language of the context-free base.";
}

void check_transform(const TransformRequest& request) {
  if (!request.has_form) {
    std::string forms;
    for (const std::string& name : form_names) forms += (forms.empty() ? "" : ", ") + name;
    throw CommandError("no form is named", "add `--to` and one of " + forms);
  }
  if (request.options.method != RecursionMethod::automatic && !request.options.removes_left_recursion())
    throw CommandError("`--method` is only for `--to no-left-recursion` and `--to gnf`", "leave it out");
}

CommandError too_large(const TransformOptions& options) {
  const char* const cure =
      options.method == RecursionMethod::textbook ? "`--method left-corner` grows far less, and " : "";
  return CommandError(fmt::format("the transformation needs more than {} symbols", options.most_symbols),
                      fmt::format("{}`--max-size` raises the limit", cure));
}

}  // namespace

Status transform_command(CommandLine line, Arguments arguments) {
  GrammarFile grammar(line);
  grammar.add_start_option(line);
  TransformRequest request;
  declare_transform(line, request);
  if (!line.read(arguments)) return Status::fine;
  check_transform(request);
  if (request.output == "-") request.output.clear();

  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  grammar.require_productions();
  if (const std::string_view obstacle = find_obstacle(grammar.compiled()); !obstacle.empty()) {
    throw CommandError(fmt::format("the grammar uses {}, which a transformation cannot keep", obstacle),
                       "transform a copy with plain tokens and productions");
  }
  if (!request.output.empty())
    check_replaceable(request.output, transformed_grammar, grammar.sources(), request.force);

  const std::optional<Transformed> result = transform_grammar(grammar.compiled(), request.options);
  if (!result) {
    print_diagnostics(describe(too_large(request.options), line.program));
    return Status::limit;
  }
  for (const std::string& note : result->notes) print_note(note);
  print_results(result->steps);
  if (request.output.empty()) {
    print_results((request.options.steps ? "\n" : "") + result->grammar);
  } else {
    replace_file(request.output, result->grammar);
  }
  return Status::fine;
}

}  // namespace agw::workbench
