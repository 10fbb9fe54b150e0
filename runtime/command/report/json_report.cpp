#include <fmt/core.h>

#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/print.hpp"
#include "agw/trees.hpp"
#include "runtime/command/report/errors.hpp"
#include "runtime/command/report/report.hpp"

namespace agw::detail {
namespace {

class JsonReport {
 public:
  JsonReport(const Report& report, std::string& out)
      : report_(report), options_(report.options), outcome_(report.outcome), out_(out) {}

  void write() {
    out_ += outcome_.accepted() ? R"({"accepted": true)" : R"({"accepted": false)";
    if (options_.several_sources) write_json_string(key("file"), report_.place.name);
    if (options_.lines) key("line") += std::to_string(report_.place.first_line);

    if (outcome_.accepted()) {
      array("readings", outcome_.readings,
            [&](const std::vector<Value>& values) { write_json_reading(out_, report_.tables, values); });
    } else if (!outcome_.errors.empty()) {
      key("error");
      error(outcome_.errors.front());
      if (report_.tables.error_kind != 0) {
        array("errors", outcome_.errors, [&](const Error& each) { error(each); });
        array("partial", outcome_.partial,
              [&](const std::vector<Value>& values) { write_json_reading(out_, report_.tables, values); });
      }
    }
    if (options_.count) write_json_string(key("count"), report_.count().text());
    if (options_.trees > 0) trees();
    if (options_.forest) forest();
    if (options_.ambiguities) ambiguities();
    if (options_.why) explanation();
    if (options_.stats) statistics(outcome_.statistics);
    out_ += "}\n";
  }

 private:
  /// Begins a member that is not the first of its object.
  std::string& key(std::string_view name) { return out_.append(", \"").append(name).append("\": "); }

  template <class Range, class Write>
  void array(std::string_view name, const Range& range, Write write_element) {
    key(name);
    elements(range, write_element);
  }

  template <class Range, class Write>
  void elements(const Range& range, Write write_element) {
    out_ += '[';
    const char* separator = "";
    for (const auto& element : range) {
      out_ += std::exchange(separator, ", ");
      write_element(element);
    }
    out_ += ']';
  }

  void strings(std::string_view name, const std::vector<std::string>& texts) {
    array(name, texts, [&](const std::string& text) { write_json_string(out_, text); });
  }

  void position(std::size_t line, std::size_t column) {
    key("line") += std::to_string(report_.source_line(line));
    key("column") += std::to_string(column);
  }

  void error(const Error& error) {
    write_json_string(out_ += R"({"kind": )", kind_name(error.kind));
    position(error.line, error.column);
    write_json_string(key("message"), error.message);
    if (error.kind == ErrorKind::syntax || !error.expected.empty()) strings("expected", error.expected);
    if (error.kind == ErrorKind::lexical) strings("words", error.words);
    if (!error.note.empty()) write_json_string(key("note"), error.note);
    out_ += '}';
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

  void forest() {
    const std::shared_ptr<const Forest> shown = report_.shown_forest();
    if (!shown) return strings("forest", {});
    const ForestGrammar grammar = forest_grammar(*shown, report_.tables, report_.input);
    strings("forest", forest_lines(grammar, report_.tables, options_.picture.attributes));
  }

  void ambiguities() {
    const Ambiguities found =
        outcome_.forest ? find_ambiguities(*outcome_.forest, report_.tables, report_.input) : Ambiguities{};
    write_ambiguities_json(out_ += ", ", found, report_.place.first_line);
  }

  void explanation() {
    const Explanation none;
    const Explanation& why = outcome_.why ? *outcome_.why : none;
    key("cost") += outcome_.accepted() ? "0" : why.cost ? std::to_string(*why.cost) : "null";
    array("violations", why.violations, [&](const Violation& violation) {
      write_json_string(out_ += R"({"message": )", violation.message);
      position(violation.line, violation.column);
      if (!violation.principle.empty()) write_json_string(key("principle"), violation.principle);
      if (!violation.note.empty()) write_json_string(key("note"), violation.note);
      out_ += '}';
    });
    array("explanations", why.explanations, [&](const std::vector<std::string>& names) {
      elements(names, [&](const std::string& name) { write_json_string(out_, name); });
    });
  }

  void statistics(const Statistics& counts) {
    key("stats") +=
        fmt::format(R"({{"tokens": {}, "items": {}, "evaluations": {}, "pruned": {}, "stack_tokens": {})",
                    counts.tokens, counts.items, counts.evaluations, counts.pruned, counts.stack_tokens);
    array("conflicts", counts.conflicts, [&](const Conflict& conflict) {
      write_json_string(out_ += R"({"conflict": )", conflict.description);
      out_ += fmt::format(R"(, "count": {}}})", conflict.count);
    });
    out_ += '}';
  }

  const Report& report_;
  const ReportOptions& options_;
  const Outcome& outcome_;
  std::string& out_;
};

}  // namespace

void write_json_reading(std::string& out, const Tables& tables, std::span<const Value> reading) {
  const std::vector<FieldType>& attributes = tables.symbols[tables.start].attributes;
  out += '{';
  for (std::size_t index = 0; index < attributes.size(); ++index) {
    if (index > 0) out += ", ";
    write_json_string(out, attributes[index].name);
    write_json(out += ": ", tables.types, attributes[index].type, reading[index]);
  }
  out += '}';
}

void write_json_report(const Report& report, std::string& out) {
  JsonReport(report, out).write();
}

}  // namespace agw::detail
