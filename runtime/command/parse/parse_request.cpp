#include "runtime/command/parse/parse_request.hpp"

#include <algorithm>
#include <sstream>

#include "runtime/base/text/excerpt.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/platform/terminal.hpp"

namespace agw::detail {
namespace {

constexpr const char* footer =
    "With no FILE and no -e, or for the FILE `-`, the input is standard input.\n"
    "Exit status: 0 accepted, 1 rejected, 2 a wrong call or an unreadable file, 3 a limit was reached.";

bool is_standard_input(const Source& source) {
  return source.kind == Source::Kind::standard_input;
}

/// Adds the labels between the commas of `list`.
void add_labels(std::vector<std::string>& labels, const std::string& list) {
  std::istringstream items(with_composed_accents(list));
  for (std::string label; std::getline(items >> std::ws, label, ',');) labels.push_back(label);
}

void add_report_options(CommandLine& line, ReportOptions& report) {
  line.group = "Results";
  line.add_flag("--json", "One JSON object for each input, on one line", report.json);
  line.add_flag("--count", "Count the trees, exactly", report.count);
  line.add_number("--trees", "Draw the first N trees", report.trees);
  line.add_flag("--forest", "Print the shared forest", report.forest);
  const std::vector<std::string> formats = {"text", "brackets", "penn", "latex", "dot", "svg", "nodes"};
  line.add_choice(
      "--format", formats, "How trees and forests are drawn", [&report, formats](std::size_t choice) {
        report.nodes = formats[choice] == "nodes";
        report.picture.format = report.nodes ? PictureFormat::brackets : *picture_format(formats[choice]);
      });
  line.add_flag("--attributes", "Show the attributes of each node", report.picture.attributes);
  line.add("--triangles", "A,B", "In LaTeX and SVG, show only the words of the phrases with these labels",
           [&report](const std::string& labels) { add_labels(report.picture.triangles, labels); });
  line.add("--arrows", "A,B", "In LaTeX and SVG, draw an arrow from each trace with one of these labels",
           [&report](const std::string& labels) { add_labels(report.picture.arrows, labels); });
  line.add_flag("--ambiguities", "List the smallest ambiguous spans, and their rival analyses",
                report.ambiguities);
  line.add_flag("--recover", "Mend a rejected input, and report every error and the partial results",
                report.recover);
  line.add_flag("--why", "For a rejected input, find the analysis of least cost, and what it breaks",
                report.why);
  line.add_flag("--stats", "Count tokens, items, evaluations and pruned derivations, and take the time",
                report.stats);
  line.add_flag("-q,--quiet", "Print no results; the exit status tells", report.quiet);
}

void check_pictures(const ReportOptions& report) {
  const PictureFormat format = report.picture.format;
  if (!report.draws() && (format != PictureFormat::text || report.picture.attributes)) {
    throw CommandError(
        report.picture.attributes ? "`--attributes` has nothing to draw" : "`--format` has nothing to draw",
        "add `--trees N` or `--forest`");
  }
  const bool is_figure = report.trees > 0 && (format == PictureFormat::latex || format == PictureFormat::svg);
  if (!is_figure && !(report.picture.triangles.empty() && report.picture.arrows.empty())) {
    throw CommandError("triangles and arrows are drawn only on trees in LaTeX or SVG",
                       "add `--trees N`, and `--format latex` or `--format svg`");
  }
  if (report.forest && format == PictureFormat::latex) {
    throw CommandError("a forest has no LaTeX form", "use `--format dot` or `--format svg`");
  }
  if (report.forest && format == PictureFormat::penn) {
    throw CommandError("a forest has no form in a treebank", "use `--trees N`, or `--format brackets`");
  }
  if (report.json && format != PictureFormat::text && format != PictureFormat::brackets &&
      format != PictureFormat::penn) {
    throw CommandError("`--json` holds trees and forests as text only", "leave out `--json` or `--format`");
  }
}

/// `<text>`, or `<text 1>`, `<text 2>` where there are several.
void name_texts(std::vector<Source>& sources) {
  const auto is_text = [](const Source& source) { return source.kind == Source::Kind::text; };
  const bool several = std::count_if(sources.begin(), sources.end(), is_text) > 1;
  std::size_t number = 0;
  for (Source& source : sources) {
    if (is_text(source)) source.name = several ? "<text " + std::to_string(++number) + ">" : "<text>";
  }
}

}  // namespace

void ParseRequest::declare(CommandLine& line) {
  program = line.program;
  line.footer = footer;
  line.take_operand = [this](const std::string& path) {
    sources.push_back(path == "-" ? Source{} : Source{Source::Kind::file, path});
  };

  line.group = "Input";
  line.add("-e,--text", "TEXT", "Parse this text; may be repeated", [this](const std::string& text) {
    sources.push_back({.kind = Source::Kind::text, .text = text});
  });
  line.add_flag("--lines", "Each non-blank line is an input", report.lines);
  line.add_flag("--verbatim", "Keep CRLF, decomposed accents and a missing final line end", saving.verbatim);
  line.add_number("--jobs", "Parse lines or files on N threads, keeping their order; 0 uses every core", jobs,
                  0);
  line.add_flag("--chart-only", "Never take the deterministic path; only the speed changes", chart_only);
  add_start_option(line, engine.start);
  add_input_options(line, engine);
  add_report_options(line, report);
  add_limit_options(line, engine.limits);
  engine.limits.memory_megabytes = 0;
}

void ParseRequest::complete() {
  if (std::count_if(sources.begin(), sources.end(), is_standard_input) > 1) {
    throw CommandError("standard input can be read only once", "give `-` once");
  }
  if (report.nodes) report.json = true;
  check_pictures(report);
  memory_grows = engine.limits.memory_megabytes == 0;
  if (memory_grows) engine.limits.memory_megabytes = Limits().memory_megabytes;

  if (sources.empty()) sources.emplace_back();
  name_texts(sources);
  if (report.json && report.picture.format == PictureFormat::text)
    report.picture.format = PictureFormat::brackets;
  report.several_sources = sources.size() > 1;
  report.colour_results = wants_colour(stdout);
  report.colour_diagnostics = wants_colour(stderr);
}

Limits ParseRequest::limits_for(std::size_t input_bytes) const {
  constexpr std::size_t memory_for_each_byte = 160;
  Limits limits = engine.limits;
  if (memory_grows) limits.memory_megabytes += input_bytes * memory_for_each_byte >> 20;
  return limits;
}

bool ParseRequest::reads_keyboard() const {
  return std::any_of(sources.begin(), sources.end(), is_standard_input) && is_terminal(stdin);
}

}  // namespace agw::detail
