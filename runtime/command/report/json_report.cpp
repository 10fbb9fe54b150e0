
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/unknown.hpp"
#include "agw/trees.hpp"
#include "runtime/command/report/errors.hpp"
#include "runtime/command/report/json_nodes.hpp"
#include "runtime/command/report/report.hpp"
#include "runtime/command/report/stack_use.hpp"
#include "runtime/parse/error_kind.hpp"
#include "runtime/value/print/json.hpp"

namespace agw::detail {
namespace {

class JsonReport {
 public:
  JsonReport(const Report& report, std::string& out)
      : report_(report), options_(report.options), outcome_(report.outcome), json_(out) {}

  void write() {
    json_.begin_object().key("accepted").boolean(outcome_.accepted());
    if (options_.several_sources) json_.key("file").string(report_.place.name);
    if (options_.lines) json_.key("line").number(report_.place.first_line);

    if (outcome_.accepted()) {
      readings("readings", outcome_.readings);
    } else if (!outcome_.errors.empty()) {
      json_.key("error");
      error(outcome_.errors.front());
      if (may_have_several_errors()) {
        json_.key("errors").array(outcome_.errors, [&](const Error& each) { error(each); });
        readings("partial", outcome_.partial);
      }
    }
    if (report_.tables.has_warnings)
      json_.key("warnings").array(outcome_.warnings, [&](const Error& each) { error(each); });
    if (options_.count) count();
    if (options_.trees > 0) options_.nodes ? syntax_trees() : trees();
    if (options_.forest) forest();
    if (options_.ambiguities) ambiguities();
    if (options_.why) explanation();
    if (options_.stats) statistics(outcome_.statistics);
    json_.end_object().end_line();
  }

 private:
  bool may_have_several_errors() const {
    const Tables& tables = report_.tables;
    return tables.error_kind != 0 || tables.recovers || options_.recover || tables.has_errors ||
           outcome_.errors.back().file;
  }

  void readings(std::string_view name, const auto& list) {
    json_.key(name).array(list, [&](std::span<const Value> reading) {
      write_json_reading(json_, report_.tables, report_.outcome.start, reading);
    });
  }

  void strings(std::string_view name, const std::vector<std::string>& texts) {
    json_.key(name).strings(texts);
  }

  void error(const Error& error) {
    json_.begin_object().key("kind").string(kind_name(error.kind));
    if (error.file) json_.key("file").string(error.file->name);
    json_.key("line").number(error.file ? error.line : report_.source_line(error.line));
    json_.key("column").number(error.column);
    json_.key("message").string(error.message);
    if (error.kind == ErrorKind::syntax || !error.expected.empty()) strings("expected", error.expected);
    if (error.kind == ErrorKind::lexical) strings("words", error.words);
    if (!error.note.empty()) json_.key("note").string(error.note);
    json_.key("end_line").number(error.file ? error.end_line : report_.source_line(error.end_line));
    json_.key("end_column").number(error.end_column);
    json_.end_object();
  }

  void count() {
    json_.key("count");
    if (const std::optional<TreeCount> known = report_.count()) {
      json_.string(known->text());
    } else {
      json_.null();
    }
  }

  void trees() {
    std::vector<std::string> texts;
    std::size_t bytes = 0;
    for (const Tree& tree : Trees(report_.shown_forest(), report_.tables, report_.input)) {
      texts.push_back(drawn(draw_trees({&tree, 1}, report_.tables, options_.picture)));
      texts.back().pop_back();
      heap::require_room(bytes += sizeof(std::string) + texts.back().size(), "the drawings");
      if (texts.size() == options_.trees) break;
    }
    strings("trees", texts);
  }

  void syntax_trees() {
    json_.key("trees").begin_array();
    std::uint64_t written = 0;
    for (const SyntaxTree& tree : SyntaxTrees(report_.shown_forest(), report_.tables, report_.input)) {
      write_json_nodes(json_, tree, options_.picture.attributes);
      if (++written == options_.trees) break;
    }
    json_.end_array();
  }

  void forest() {
    const std::shared_ptr<const Forest> shown = report_.shown_forest();
    if (!shown) return strings("forest", {});
    const ForestGrammar grammar = forest_grammar(*shown, report_.tables, report_.input);
    strings("forest", forest_lines(grammar, report_.tables, options_.picture.attributes));
  }

  void ambiguities() {
    Ambiguities found =
        outcome_.forest ? find_ambiguities(*outcome_.forest, report_.tables, report_.input) : Ambiguities{};
    for (Ambiguity& span : found.spans) {
      span.offset = report_.input.shown_offset(span.offset);
      span.end_offset = report_.input.shown_offset(span.end_offset);
    }
    write_ambiguities_json(json_, found, report_.place.first_line);
  }

  void explanation() {
    const Explanation none;
    const Explanation& why = outcome_.why ? *outcome_.why : none;
    json_.key("cost");
    if (outcome_.accepted()) {
      json_.number(0);
    } else if (why.cost) {
      json_.number(*why.cost);
    } else {
      json_.null();
    }
    json_.key("violations").array(why.violations, [&](const Violation& each) { violation(each); });
    json_.key("explanations").array(why.explanations, [&](const auto& names) { json_.strings(names); });
  }

  void violation(const Violation& violation) {
    json_.begin_object().key("message").string(violation.message);
    json_.key("line").number(report_.source_line(violation.line));
    json_.key("column").number(violation.column);
    if (!violation.principle.empty()) json_.key("principle").string(violation.principle);
    if (!violation.note.empty()) json_.key("note").string(violation.note);
    json_.end_object();
  }

  void statistics(const Statistics& counts) {
    json_.key("stats").begin_object();
    json_.key("tokens").number(counts.tokens);
    json_.key("items").number(counts.items);
    json_.key("evaluations").number(counts.evaluations);
    json_.key("pruned").number(counts.pruned);
    json_.key("stack_tokens").number(counts.stack_tokens);
    json_.key("conflicts").array(counts.conflicts, [&](const Conflict& conflict) {
      json_.begin_object().key("conflict").string(conflict.description);
      json_.key("count").number(conflict.count).end_object();
    });
    if (const auto reason = why_no_stack(report_)) json_.key("stack_unused").string(*reason);
    json_.end_object();
  }

  const Report& report_;
  const ReportOptions& options_;
  const Outcome& outcome_;
  JsonWriter json_;
};

}  // namespace

void write_json_reading(JsonWriter& json, const Tables& tables, SymbolId start,
                        std::span<const Value> reading) {
  const std::vector<FieldType>& attributes = tables.symbols[start].attributes;
  json.begin_object();
  for (std::size_t index = 0; index < attributes.size(); ++index) {
    if (is_unknown(reading[index])) continue;
    write_json(json.key(attributes[index].name), tables.types, attributes[index].type, reading[index]);
  }
  json.end_object();
}

void write_json_report(const Report& report, std::string& out) {
  JsonReport(report, out).write();
}

}  // namespace agw::detail
