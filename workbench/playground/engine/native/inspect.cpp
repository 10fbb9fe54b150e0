// `inspect`: one parse, with its values as agw prints them, and the nodes of one tree or the reasons for one.
#include <fmt/core.h>

#include <algorithm>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/print.hpp"
#include "agw/detail/value/unknown.hpp"
#include "agw/limit_scope.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/command/parse/parse_request.hpp"
#include "runtime/command/report/errors.hpp"
#include "runtime/command/report/report.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/playground/engine/native/inspected_tree.hpp"
#include "workbench/playground/engine/native/page_commands.hpp"

namespace agw::workbench::playground {
namespace {

constexpr std::size_t most_shown_readings = 100;

struct InspectRequest {
  ParseRequest parse;
  std::uint64_t tree = 0;
  NodeQuestion question{.node = unlimited};

  bool explains() const { return question.node != unlimited; }
};

void declare_inspection(CommandLine& line, InspectRequest& request) {
  request.parse.declare(line);
  line.group = "Trees and nodes";
  line.add_number("--tree", "The tree, from 0", request.tree, 0);
  line.add_number("--node", "Explain the attributes of this node, in place of listing all nodes",
                  request.question.node, 0, unlimited - 1);
  line.add_text("--attribute", "NAME", "Explain only this one", request.question.attribute);
  line.add_number("--depth", "Follow equations so far", request.question.depth);
}

/// What `agw parse --json` prints, but with no values in the readings.
std::string verdict_of(const Tables& tables, const ParseRequest& request, const Input& input,
                       Outcome outcome) {
  for (std::vector<std::vector<Value>>* readings : {&outcome.readings, &outcome.partial}) {
    if (!readings->empty()) *readings = {std::vector(readings->front().size(), unknown_value())};
  }
  std::string text;
  write_json_report({tables, request.report, {request.sources.front().name}, input, outcome}, text);
  text.pop_back();
  return text;
}

void write_printed_readings(JsonWriter& json, const Tables& tables, const Outcome& outcome) {
  const std::span readings(outcome.accepted() ? outcome.readings : outcome.partial);
  json.key("reading_count").number(readings.size()).key("readings").begin_array();
  for (const std::vector<Value>& reading : readings.first(std::min(readings.size(), most_shown_readings))) {
    json.begin_object();
    for (std::size_t slot = 0; slot < reading.size(); ++slot) {
      if (is_unknown(reading[slot])) continue;
      const FieldType& attribute = tables.symbols[outcome.start].attributes[slot];
      std::string literal;
      write_literal(literal, tables.types, attribute.type, reading[slot]);
      json.key(attribute.name).string(literal);
    }
    json.end_object();
  }
  json.end_array();
}

void write_violation_ends(JsonWriter& json, const Input& input, const Explanation& why) {
  json.key("violation_ends").array(why.violations, [&](const Violation& violation) {
    json.begin_object().key("end_line").number(input.line(violation.end_offset));
    json.key("end_column").number(input.column(violation.end_offset)).end_object();
  });
}

/// `write_more` adds the members that only a finished parse has.
Status print_inspection(const Tables& tables, const ParseRequest& request, const Input& input,
                        const Outcome& outcome, const std::function<void(JsonWriter&)>& write_more = {}) {
  std::string text;
  JsonWriter json(text);
  json.begin_object().key("verdict").numeral(verdict_of(tables, request, input, outcome));
  write_printed_readings(json, tables, outcome);
  if (outcome.why) write_violation_ends(json, input, *outcome.why);
  if (write_more) write_more(json);
  json.end_object().end_line();
  print_results(text);
  return status_of(outcome);
}

Status inspect_text(const Loaded& grammar, const InspectRequest& request, std::string_view text) {
  const Tables& tables = grammar.compiled().tables;
  const ParseRequest& parse = request.parse;
  Engine engine(tables, grammar.runnable().interpreter);
  apply_settings(engine, read_settings(tables, parse.engine));
  ParseOptions options{.limits = parse.limits_for(text.size()), .forest = true, .why = parse.report.why};
  options.recover = parse.report.recover;
  options.syntax_tree = options.keep_attributes = true;
  options.include_folders = parse.engine.include_folders;

  const Meter meter(options.limits);
  const TextOrigin origin =
      parse.sources.front().kind == Source::Kind::text ? TextOrigin::line : TextOrigin::file;
  const ParsedText parsed =
      SavedTextParser(tables, parse.saving).parse(engine, Input::borrow(text), origin, options);
  const ValueLimitScope values(options.limits);
  const Report report{tables, parse.report, {}, parsed.input, parsed.outcome};
  const std::optional<InspectedTree> tree =
      find_tree(report.shown_forest(), tables, parsed.input, request.tree);
  return print_inspection(tables, parse, parsed.input, parsed.outcome, [&](JsonWriter& json) {
    if (!parsed.input.view().starts_with(text)) json.key("is_plain_form").boolean(true);
    if (!tree) return;
    if (!request.explains()) return write_nodes(json, *tree);
    write_reasons(json, *tree, request.question, {grammar, engine, options, !parsed.outcome.accepted()});
  });
}

}  // namespace

Status inspect_command(CommandLine line, Arguments arguments) {
  InspectRequest request;
  declare_inspection(line, request);
  GrammarFile grammar(line);
  if (!line.read(arguments)) return Status::fine;
  ParseRequest& parse = request.parse;
  parse.report.json = true;
  parse.complete();
  if (parse.sources.size() > 1 || parse.report.lines || !parse.engine.encoding.empty())
    throw CommandError("`inspect` works on one text in UTF-8", "give one `-e`, or standard input");
  if (request.explains()) grammar.keep_equations();

  if (!grammar.compile(Warnings::hidden)) return Status::fault;
  grammar.require_productions();
  if (!grammar.check_self_contained()) return Status::fault;
  parse.saving.reads_offsets = grammar.loaded().runnable().reads_offsets;

  const Tables& tables = grammar.compiled().tables;
  OpenSource source(parse.sources.front());
  try {
    const DecodedText decoded = decode_text(source.read_all(parse.engine.limits.stream_bytes()), "utf-8");
    if (decoded.error) return print_inspection(tables, parse, Input(), {.errors = {encoding_error(decoded)}});
    return inspect_text(grammar.loaded(), request, decoded.text());
  } catch (const LimitReached& limit) {
    return print_inspection(tables, parse, Input(), {.errors = {limit_error(limit)}});
  }
}

}  // namespace agw::workbench::playground
