// `agw trace`: every item that a textbook algorithm deduces, or a comparison of all five.
#include "workbench/lab/trace.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/api/saved_text.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/parse/engine_options.hpp"
#include "runtime/command/parse/source.hpp"
#include "runtime/command/report/errors.hpp"
#include "runtime/command/report/report.hpp"
#include "workbench/cli/commands.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/lab/draw_stack.hpp"
#include "workbench/lab/print.hpp"
#include "workbench/system/note.hpp"

namespace agw::workbench {
namespace {

using lab::Algorithm;

/// The states multiply with each further token.
constexpr std::uint64_t longest_lookahead = 16;

struct TraceRequest {
  void declare(CommandLine& line);
  void check() const;

  bool runs(Algorithm algorithm) const { return std::ranges::count(algorithms, algorithm) > 0; }
  bool compares() const { return algorithms.size() > 1; }
  bool draws() const { return format == PictureFormat::dot || format == PictureFormat::svg; }
  lab::Notation notation() const {
    return json                             ? lab::Notation::json
           : format == PictureFormat::latex ? lab::Notation::latex
                                            : lab::Notation::text;
  }

  std::vector<Source> sources;
  std::vector<Algorithm> algorithms{Algorithm::schabes};
  std::uint64_t lookahead = 0;
  PictureFormat format = PictureFormat::text;
  bool json = false;
  EngineOptions engine{.limits = lab::TraceOptions().limits};

 private:
  void declare_algorithm(CommandLine& line);
};

void TraceRequest::declare_algorithm(CommandLine& line) {
  std::vector<std::string> names;
  for (const Algorithm algorithm : lab::algorithms) names.emplace_back(name_of(algorithm));
  names.emplace_back("all");
  line.add_choice("--algorithm", names, "The algorithm, by default the first", [this](std::size_t choice) {
    algorithms.assign(std::begin(lab::algorithms), std::end(lab::algorithms));
    if (choice < algorithms.size()) algorithms = {lab::algorithms[choice]};
  });
  line.add_number("--lookahead", "Tokens of lookahead in the states of `earley` (default: 0)", lookahead, 0);
}

void TraceRequest::declare(CommandLine& line) {
  line.footer =
      "In place of -e, the input may be a FILE after the grammar, or standard input.\n"
      "Exit status: 0 accepted, 1 rejected, 2 a wrong call or an algorithm that cannot end, 3 a limit was "
      "reached.";
  line.take_operand = [this](const std::string& path) {
    sources.push_back(path == "-" ? Source{} : Source{Source::Kind::file, path});
  };
  line.add("-e,--text", "TEXT", "The input", [this](const std::string& text) {
    sources.push_back({Source::Kind::text, "<text>", text});
  });
  declare_algorithm(line);
  const std::vector<std::string> formats = {"text", "table", "json", "latex", "dot", "svg"};
  line.add_choice("--format", formats, "The form of the items, or a picture of the stack of `glr`",
                  [this, formats](std::size_t choice) {
                    json = json || formats[choice] == "json";
                    format = picture_format(formats[choice]).value_or(PictureFormat::text);
                  });
  line.add_flag("--json", "Print one JSON object", json);
  add_input_options(line, engine);
  add_limit_options(line, engine.limits, "in the whole trace");
}

void TraceRequest::check() const {
  if (sources.size() > 1) throw CommandError("a trace is of one input", "give one `-e TEXT` or one file");
  if (json && format != PictureFormat::text)
    throw CommandError("`--json` holds the items as text only", "leave out `--json` or `--format`");
  if (draws() && (compares() || !runs(Algorithm::glr)))
    throw CommandError("only `glr` has a stack to draw", "add `--algorithm glr`, or leave out `--format`");
  if (lookahead > 0 && !runs(Algorithm::earley))
    throw CommandError("only `earley` takes `--lookahead`", "add `--algorithm earley`");
  if (lookahead > longest_lookahead)
    throw CommandError(fmt::format("`--lookahead` takes at most {} tokens", longest_lookahead));
}

Status status_of_trace(const lab::Trace& trace) {
  if (trace.halt) return trace.halt->kind == lab::Halt::Kind::limit ? Status::limit : Status::fault;
  return trace.accepted ? Status::fine : Status::rejected;
}

Status report_trace(const lab::Trace& trace, const Tables& tables, const TraceRequest& request) {
  print_results(request.draws() ? drawn(render_graph(lab::dot_stack(trace.stack), request.format))
                                : print_trace(trace, tables, request.notation()));
  for (const std::string& note : trace.notes) print_note(note);
  if (trace.halt)
    print_diagnostics(describe(CommandError(trace.halt->message, trace.halt->remedy), "agw trace"));
  return status_of_trace(trace);
}

/// The verdict is that of `earley`, which alone sees the conditions. An algorithm that cannot end is a
/// result.
Status report_comparison(const std::vector<lab::Trace>& traces, const TraceRequest& request) {
  const lab::Trace& earley = *std::ranges::find(traces, Algorithm::earley, &lab::Trace::algorithm);
  print_results(print_comparison(traces, earley.accepted, request.notation()));
  Status status = status_of_trace(earley);
  std::vector<std::string> notes;
  for (const lab::Trace& trace : traces) {
    for (const std::string& note : trace.notes) {
      if (std::ranges::count(notes, note) == 0) notes.push_back(note);
    }
    if (!trace.halt) continue;
    if (status_of_trace(trace) == Status::limit) status = Status::limit;
    notes.push_back(
        fmt::format("{}: {}; {}", name_of(trace.algorithm), trace.halt->message, trace.halt->remedy));
  }
  for (const std::string& note : notes) print_note(note);
  return status;
}

}  // namespace

Status trace_command(CommandLine line, Arguments arguments) {
  TraceRequest request;
  request.declare(line);
  GrammarFile grammar(line);
  grammar.use_machine(Machine::basic);
  grammar.add_start_option(line);
  if (!line.read(arguments)) return Status::fine;
  request.check();

  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  grammar.require_productions();
  if (request.runs(Algorithm::earley) && !grammar.check_self_contained()) return Status::fault;
  const Compiled& compiled = grammar.compiled();
  const lab::TraceOptions options{static_cast<std::uint32_t>(request.lookahead), request.engine.limits,
                                  read_settings(compiled.tables, request.engine).parameters};

  const Source source = request.sources.empty() ? Source{} : request.sources.front();
  OpenSource open(source);
  const std::string_view bytes = open.read_all(request.engine.limits.stream_bytes());
  const DecodedText decoded = decode_text(bytes, likely_encoding(bytes, request.engine.encoding));
  if (decoded.error) {
    const Error error = encoding_error(decoded);
    print_diagnostics(fmt::format("{}:{}:{}: error: {}\n", printable(source.name), error.line, error.column,
                                  error.message));
    return Status::rejected;
  }

  const Input input = is_bytes_encoding(request.engine.encoding)
                          ? Input::borrow_bytes(decoded.text())
                          : SavedTextParser(compiled.tables).plain_form(decoded.text());
  std::vector<lab::Trace> traces;
  for (const Algorithm algorithm : request.algorithms)
    traces.push_back(lab::trace(algorithm, compiled, input, options));
  return request.compares() ? report_comparison(traces, request)
                            : report_trace(traces.front(), compiled.tables, request);
}

}  // namespace agw::workbench
