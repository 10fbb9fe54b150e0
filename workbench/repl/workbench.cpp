#include "workbench/repl/workbench.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "compiler/forms/grammar/reads_offsets.hpp"
#include "compiler/source/wording.hpp"
#include "runtime/base/json/writer.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/report/errors.hpp"

namespace agw::workbench {
namespace {

ParseRequest fitted_to(const Grammar& grammar, ParseRequest request) {
  request.saving.reads_offsets = reads_offsets(grammar);
  return request;
}

std::string prefix_json(const IncrementalParser& prefix) {
  std::string text;
  JsonWriter json(text);
  json.begin_object().key("prefix").string(prefix.text()).key("viable").boolean(prefix.viable());
  if (prefix.viable()) {
    json.key("expected").strings(prefix.expected());
  } else {
    json.key("error").string(prefix.error()->message);
  }
  json.end_object().end_line();
  return text;
}

std::string next_tokens(const IncrementalParser& prefix) {
  constexpr std::size_t most = 24;
  std::vector<std::string> names = prefix.expected();
  // The end of input is shown last, where a long list cannot hide it.
  std::erase(names, "end of input");
  std::string text;
  for (std::size_t index = 0; index < std::min(most, names.size()); ++index) text += names[index] + ", ";
  if (names.size() > most) text += fmt::format("{} more, ", names.size() - most);
  return prefix.can_end() ? text + "end of input" : text.substr(0, text.size() - 2);
}

}  // namespace

std::string_view without_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

Workbench::Workbench(std::shared_ptr<const Compiled> compiled, ParseRequest request)
    : compiled_(std::move(compiled)),
      request_(fitted_to(compiled_->grammar, std::move(request))),
      interpreter_(compiled_->core.program, compiled_->actions),
      task_{compiled_->tables, interpreter_, request_, read_settings(compiled_->tables, request_.engine)},
      parser_(task_),
      prefix_(parser_.engine().incremental({.limits = request_.engine.limits})),
      completer_(*compiled_) {}

Status Workbench::parse(std::string_view text, InputPlace place) {
  BatchResult result = parser_.parse(text, place);
  result.transcript.print();
  return result.transcript.status();
}

Status Workbench::extend(std::string_view words) {
  if (prefix_.feed(SavedTextParser(compiled_->tables).plain_form(words).view())) return Status::fine;
  const Status status = status_of({.errors = {*prefix_.error()}});
  show_error();
  prefix_.undo(prefix_.size() - prefix_.viable_size());
  return status;
}

/// What to feed so that `line` starts a line of the text. Nothing without a layout, or where no line can end.
std::optional<std::string> Workbench::as_new_line(std::string_view line) {
  if (compiled_->tables.scanner.layout.empty()) return std::nullopt;
  if (prefix().empty() || prefix().ends_with('\n')) return std::string(line);
  if (!prefix_.allows("\n")) return std::nullopt;
  return "\n" + std::string(line);
}

Status Workbench::extend_by_line(std::string_view line) {
  const std::optional<std::string> new_line = as_new_line(line);
  if (new_line && (prefix_.allows(*new_line) || !prefix_.allows(without_blanks(line))))
    return extend(*new_line);
  // In another mode, such as that of a string, blanks can be tokens.
  const ScannerTables& scanner = compiled_->tables.scanner;
  return extend(scanner.modes.size() > 1 && !new_line && !prefix().empty() ? line : without_blanks(line));
}

Completions Workbench::complete(std::string_view words) {
  if (!compiled_->tables.scanner.layout.empty())
    words.remove_prefix(std::min(words.find_first_not_of(" \t"), words.size()));
  return completer_.complete(prefix_, words);
}

Completions Workbench::complete_line(std::string_view line) {
  if (const std::optional<std::string> new_line = as_new_line(line)) {
    Completions found = completer_.complete(prefix_, *new_line);
    if (!found.choices().empty()) return found;
  }
  return complete(line);
}

void Workbench::show_error() {
  if (request_.report.json) return print_results(prefix_json(prefix_));
  const ReportOptions errors_alone{.quiet = true, .colour_diagnostics = request_.report.colour_diagnostics};
  Transcript transcript;
  write_text_report(
      {compiled_->tables, errors_alone, {"<prefix>"}, prefix_.input(), {.errors = {*prefix_.error()}}},
      transcript);
  transcript.print();
  print_results(fmt::format("not viable: {}\n", printable(prefix_.text())));
}

void Workbench::show_prefix() const {
  if (!prefix_.viable()) return;
  if (request_.report.json) return print_results(prefix_json(prefix_));
  if (prefix_.size() > 0) print_results(fmt::format("viable: {}\n", printable(prefix_.text())));
  print_results(fmt::format("next: {}\n", printable(next_tokens(prefix_))));
}

}  // namespace agw::workbench
