// The JSON half of render.hpp.

#include <fmt/core.h>

#include "agw/detail/value/print.hpp"
#include "compiler/source/render.hpp"
#include "compiler/source/wording.hpp"

namespace agw::compiler {
namespace {

/// The end is the position just after the span.
std::string json_position(Span span, const Sources& sources) {
  if (!span.file)
    return R"("file": null, "line": null, "column": null, "end_line": null, "end_column": null)";
  const LineColumn begin = sources.locate(span);
  const LineColumn end = sources.locate({span.file, span.end, span.end});
  return fmt::format(R"("file": {}, "line": {}, "column": {}, "end_line": {}, "end_column": {})",
                     json_string(sources[span.file].path), begin.line, begin.column, end.line, end.column);
}

std::string json_diagnostic(const Diagnostic& diagnostic, const Sources& sources) {
  std::string notes;
  for (const Diagnostic::Note& note : diagnostic.notes) {
    if (!notes.empty()) notes += ", ";
    notes +=
        fmt::format(R"({{{}, "message": {}}})", json_position(note.span, sources), json_string(note.message));
  }
  return fmt::format(R"({{"severity": "{}", "code": {}, {}, "message": {}, "notes": [{}], "help": {}}})",
                     severity_name(diagnostic.severity), json_string(diagnostic.code),
                     json_position(diagnostic.span, sources), json_string(diagnostic.message), notes,
                     diagnostic.remedy.empty() ? "null" : json_string(diagnostic.remedy));
}

}  // namespace

std::string render_json(const Diagnostics& diagnostics, const Sources& sources) {
  std::string list;
  for (const Diagnostic& diagnostic : diagnostics.sorted()) {
    if (!list.empty()) list += ", ";
    list += json_diagnostic(diagnostic, sources);
  }
  return fmt::format(R"({{"ok": {}, "diagnostics": [{}]}})", diagnostics.error_count() == 0, list) + '\n';
}

}  // namespace agw::compiler
