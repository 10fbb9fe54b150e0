#include <fmt/core.h>

#include <algorithm>

#include "agw/detail/value/print.hpp"
#include "agw/detail/value/unknown.hpp"
#include "agw/trees.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/report/report.hpp"
#include "runtime/command/report/stack_use.hpp"
#include "runtime/parse/reports.hpp"

namespace agw::detail {
namespace {

class TextReport {
 public:
  TextReport(const Report& report, Transcript& transcript)
      : report_(report),
        options_(report.options),
        outcome_(report.outcome),
        results_(transcript.results()),
        diagnostics_(transcript.diagnostics()),
        drawings_(transcript.drawings()) {}

  void write() {
    errors_and_warnings();
    if (!options_.quiet && !options_.why && is_starred()) note_why();
    if (!options_.quiet) results();
    if (options_.stats) statistics(outcome_.statistics);
  }

 private:
  void errors_and_warnings() {
    auto warning = options_.quiet ? outcome_.warnings.end() : outcome_.warnings.begin();
    for (const Error& error : outcome_.errors) {
      while (warning != outcome_.warnings.end() && stands_before(*warning, error)) diagnose(*warning++);
      diagnose(error);
    }
    while (warning != outcome_.warnings.end()) diagnose(*warning++);
  }

  void diagnose(const Error& error) {
    const Tone tone = error.is_warning ? Tone::warning : Tone::error;
    diagnostics_ +=
        headline(error, error.is_warning ? "warning:" : "error:", tone, options_.colour_diagnostics);
    if (!is_shown_as_violation(error)) diagnostics_ += evidence(error, tone, options_.colour_diagnostics);
  }

  /// The file that an Error or a Violation points into, and its line there.
  struct Source {
    std::string_view name;
    std::string_view text;
    std::size_t line;
  };

  Source source_of(const Violation& violation) const {
    return {report_.place.name, report_.input.view(), report_.source_line(violation.line)};
  }

  Source source_of(const Error& error) const {
    if (error.file) return {error.file->name, error.file->text, error.line};
    return {report_.place.name, report_.input.view(), report_.source_line(error.line)};
  }

  void results() {
    // A picture in another tool's language must be all that standard output holds.
    const bool pictures_alone = options_.picture.format != PictureFormat::text;
    std::string& prose = pictures_alone ? diagnostics_ : results_;
    const bool colour = pictures_alone ? options_.colour_diagnostics : options_.colour_results;

    if (!pictures_alone) readings();
    if (const std::optional<TreeCount> count = options_.count ? report_.count() : std::nullopt)
      label(prose).append(count_text(*count)) += '\n';
    if (options_.why && outcome_.why && outcome_.why->cost != 0U) explanation(*outcome_.why, prose, colour);
    if (const std::shared_ptr<const Forest> shown = report_.shown_forest()) {
      pictures(shown);
    }
    if (options_.ambiguities && outcome_.forest) ambiguities(prose, colour);
    if (!options_.ambiguities && outcome_.readings.size() > 1) note_ambiguity();
  }

  /// Begins a line with `file:line: `, or as much of that as tells this input from the others.
  std::string& label(std::string& out) const {
    if (options_.several_sources) out.append(printable(report_.place.name)) += ':';
    if (options_.lines) out.append(std::to_string(report_.place.first_line)) += ':';
    if (options_.several_sources || options_.lines) out += ' ';
    return out;
  }

  bool is_shown_as_violation(const Error& error) const {
    if (options_.quiet || !outcome_.why) return false;
    return std::ranges::any_of(outcome_.why->violations, [&](const Violation& violation) {
      return violation.offset == error.offset && violation.end_offset == error.end_offset &&
             violation.note == error.note;
    });
  }

  /// The first line of an Error or a Violation.
  template <class Finding>
  std::string headline(const Finding& finding, std::string_view heading, Tone tone, bool colour) const {
    const Source source = source_of(finding);
    const std::string position =
        fmt::format("{}:{}:{}:", printable(source.name), source.line, finding.column);
    return fmt::format("{} {} {}\n", paint(position, Tone::strong, colour), paint(heading, tone, colour),
                       paint(printable(finding.message), Tone::strong, colour));
  }

  /// Shows the line of the input that an Error or a Violation points at, and then its note.
  template <class Finding>
  std::string evidence(const Finding& finding, Tone tone, bool colour) const {
    const Source source = source_of(finding);
    std::string text =
        draw_excerpt(source.text, finding.offset, finding.end_offset, source.line, {colour, tone});
    if (!finding.note.empty()) text += draw_remark("note", finding.note, source.line, colour);
    return text;
  }

  void readings() {
    for (const std::vector<Value>& reading : outcome_.readings) {
      write_reading(label(results_), report_.tables, report_.outcome.start, reading);
      results_ += reading.empty() ? "accepted\n" : "\n";
    }
    for (const std::vector<Value>& reading : outcome_.partial) {
      if (std::ranges::all_of(reading, is_unknown)) continue;
      write_reading(label(results_) += "partial: ", report_.tables, report_.outcome.start, reading);
      results_ += '\n';
    }
  }

  void explanation(const Explanation& why, std::string& out, bool colour) const {
    if (!why.cost) {
      label(out) += "no analysis, even with conditions relaxed\n";
      return;
    }
    label(out) += fmt::format("the nearest analysis has cost {}\n", *why.cost);
    for (const Violation& violation : why.violations) {
      const std::string heading = violation.principle.empty()
                                      ? "violation:"
                                      : fmt::format("violation of {}:", printable(violation.principle));
      out += headline(violation, heading, Tone::warning, colour) + evidence(violation, Tone::warning, colour);
    }
    if (why.explanations.size() > 1) label(out) += fmt::format("explanations: {}\n", explanations_text(why));
  }

  /// Adds the trees and the forest to the output, but only once all of them have been drawn.
  void pictures(const std::shared_ptr<const Forest>& forest) {
    std::vector<std::string> texts;
    if (options_.trees > 0) {
      const Trees all(forest, report_.tables, report_.input);
      texts.push_back(drawn(draw_trees(all.first(options_.trees), report_.tables, options_.picture)));
    }
    if (options_.forest) {
      const ForestGrammar grammar = forest_grammar(*forest, report_.tables, report_.input);
      texts.push_back(drawn(draw_forest(grammar, report_.tables, options_.picture)));
    }
    for (std::string& text : texts) {
      if (options_.picture.format == PictureFormat::svg) {
        drawings_.push_back(std::move(text));
      } else {
        results_ += text;
      }
    }
  }

  void ambiguities(std::string& out, bool colour) const {
    const Ambiguities found = find_ambiguities(*outcome_.forest, report_.tables, report_.input);
    if (found.spans.empty()) label(out) += "no ambiguity\n";
    out += ambiguities_text(found, report_.input, report_.place, colour);
  }

  bool is_starred() const {
    return !report_.tables.principles.empty() && !outcome_.errors.empty() &&
           outcome_.errors.front().kind == ErrorKind::condition;
  }

  void note_why() {
    label(diagnostics_) += fmt::format(
        "{} that is only the failure that got furthest; `--why` finds the least that must be broken\n",
        paint("note:", Tone::note, options_.colour_diagnostics));
  }

  void note_ambiguity() {
    label(diagnostics_) +=
        fmt::format("{} the input has {} readings; `--ambiguities` shows where they part\n",
                    paint("note:", Tone::note, options_.colour_diagnostics), outcome_.readings.size());
  }

  void statistics(const Statistics& counts) {
    label(diagnostics_) += fmt::format("tokens: {}, items: {}, evaluations: {}, pruned: {}\n", counts.tokens,
                                       counts.items, counts.evaluations, counts.pruned);
    if (const auto reason = why_no_stack(report_))
      label(diagnostics_) += fmt::format("the stack was not used: {}\n", *reason);
    if (counts.tokens == 0 || !outcome_.accepted()) return;
    const double share =
        100.0 * static_cast<double>(counts.stack_tokens) / static_cast<double>(counts.tokens);
    label(diagnostics_) += fmt::format("on the stack: {:.1f}% of the tokens\n", share);
    for (const Conflict& conflict : counts.conflicts) {
      label(diagnostics_) +=
          fmt::format("conflict, {} {}, {}\n", conflict.count, conflict.count == 1 ? "time" : "times",
                      printable(conflict.description));
    }
  }

  const Report& report_;
  const ReportOptions& options_;
  const Outcome& outcome_;
  std::string& results_;
  std::string& diagnostics_;
  std::vector<std::string>& drawings_;
};

}  // namespace

void write_text_report(const Report& report, Transcript& transcript) {
  TextReport(report, transcript).write();
}

void write_reading(std::string& out, const Tables& tables, SymbolId start, std::span<const Value> reading) {
  const std::vector<FieldType>& attributes = tables.symbols[start].attributes;
  const std::size_t begin = out.size();
  for (std::size_t index = 0; index < attributes.size(); ++index) {
    if (is_unknown(reading[index])) continue;
    if (out.size() > begin) out += ", ";
    out.append(attributes[index].name) += " = ";
    write_literal(out, tables.types, attributes[index].type, reading[index]);
  }
}

std::string explanations_text(const Explanation& why) {
  std::string text;
  for (const std::vector<std::string>& names : why.explanations) {
    if (!text.empty()) text += " | ";
    for (const std::string& name : names) text += (&name == &names.front() ? "" : " + ") + printable(name);
  }
  return text;
}

std::string count_text(const TreeCount& count) {
  if (count.infinite) return "infinitely many trees";
  return count.digits + (count.digits == "1" ? " tree" : " trees");
}

std::string drawn(Picture picture) {
  if (picture.error) throw CommandError(*picture.error);
  return std::move(picture.text);
}

}  // namespace agw::detail
