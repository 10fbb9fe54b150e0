#include "workbench/cli/explain_option.hpp"

#include <fmt/core.h>

#include "agw/limit_scope.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/command/report/errors.hpp"
#include "runtime/command/report/report.hpp"
#include "workbench/explain/explain.hpp"
#include "workbench/explain/print.hpp"
#include "workbench/system/note.hpp"

namespace agw::workbench {
namespace {

constexpr std::uint64_t usual_depth = 3;

/// As without `--explain`.
Status print_outcome(const Tables& tables, const ParseRequest& request, const Input& input,
                     const Outcome& outcome) {
  const Report report{tables, request.report, {request.sources.front().name}, input, outcome};
  Transcript transcript;
  request.report.json ? write_json_report(report, transcript.results())
                      : write_text_report(report, transcript);
  transcript.print();
  return status_of(outcome);
}

std::string printed_account(const Account& account, const Outcome& outcome, const GrammarFile& grammar,
                            bool as_json) {
  const TypeTable& types = grammar.compiled().tables.types;
  if (!as_json) return account_text(account, types, grammar.sources());
  std::string text;
  JsonWriter json(text);
  write_account_json(json.begin_object().key("accepted").boolean(outcome.accepted()), account, types,
                     grammar.sources());
  json.end_object().end_line();
  return text;
}

Status explain_text(const ExplainOption& asked, const GrammarFile& grammar, const ParseRequest& request,
                    const Settings& settings, const Input& text) {
  const Compiled& compiled = grammar.compiled();
  const Source& source = request.sources.front();
  Engine engine(compiled.tables, grammar.loaded().runnable().interpreter);
  apply_settings(engine, settings);
  ParseOptions options{.limits = request.limits_for(text.size()), .stack = !request.chart_only};
  options.recover = request.report.recover;
  options.input_path = source.kind == Source::Kind::file ? source.name : "";
  options.include_folders = request.engine.include_folders;
  options.keep_nodes = true;

  const LimitScope scope(options.limits);
  const auto [input, outcome] =
      SavedTextParser(compiled.tables, request.saving)
          .parse(engine, text, source.kind == Source::Kind::text ? TextOrigin::line : TextOrigin::file,
                 options);
  if (!outcome.nodes) return print_outcome(compiled.tables, request, input, outcome);

  const std::vector<Instance> subjects =
      find_subjects(*asked.question, compiled.tables, outcome.nodes->input());
  const std::uint64_t depth = asked.depth == unlimited ? usual_depth
                              : asked.depth == 0       ? unlimited
                                                       : asked.depth;
  const Account account = explain_values(compiled, grammar.sources(), *outcome.nodes, subjects, depth);
  const std::string printed = printed_account(account, outcome, grammar, request.report.json);
  if (!outcome.accepted() && !request.report.json) print_outcome(compiled.tables, request, input, outcome);
  print_results(printed);
  if (outcome.readings.size() > 1)
    print_note(
        fmt::format("the input has {} readings, and this is a tree of the first", outcome.readings.size()));
  return status_of(outcome);
}

}  // namespace

void ExplainOption::declare(CommandLine& line) {
  line.group = "Explanations";
  line.add("--explain", "ATTRIBUTE@LINE:COLUMN",
           "Show why the attribute has its value there: its equation, and what that read",
           [this](const std::string& text) { question = read_question(text); });
  line.add_number("--depth", fmt::format("Follow equations so far; 0 follows all (default: {})", usual_depth),
                  depth, 0, unlimited - 1);
}

void ExplainOption::check(const ParseRequest& request) const {
  if (!question && depth != unlimited)
    throw CommandError("`--depth` is for explanations", "add `--explain value@1:1`");
  if (!question) return;
  const ReportOptions& report = request.report;
  if (request.sources.size() > 1 || report.lines)
    throw CommandError("`--explain` works on one input", "give one file or one `-e`, and no `--lines`");
  if (report.draws() || report.count || report.ambiguities || report.why || report.stats || report.quiet)
    throw CommandError("`--explain` takes the place of the other results",
                       "only `--json` and `--recover` go with it");
}

Status ExplainOption::run(const GrammarFile& grammar, const ParseRequest& request) const {
  const Tables& tables = grammar.compiled().tables;
  check_question(*question, tables);
  const Settings settings = read_settings(tables, request.engine);
  OpenSource source(request.sources.front());
  try {
    const std::string_view bytes = source.read_all(request.engine.limits.stream_bytes());
    const std::string_view encoding = likely_encoding(bytes, request.engine.encoding);
    const DecodedText decoded = decode_text(bytes, encoding);
    const Input text =
        is_bytes_encoding(encoding) ? Input::borrow_bytes(decoded.text()) : Input::borrow(decoded.text());
    if (decoded.error) return print_outcome(tables, request, text, {.errors = {encoding_error(decoded)}});
    return explain_text(*this, grammar, request, settings, text);
  } catch (const LimitReached& limit) {
    return print_outcome(tables, request, Input(), {.errors = {limit_error(limit)}});
  }
}

}  // namespace agw::workbench
