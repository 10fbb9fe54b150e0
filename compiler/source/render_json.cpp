// The JSON half of render.hpp.

#include "compiler/source/namespace.hpp"
#include "compiler/source/render.hpp"
#include "runtime/base/json/writer.hpp"

namespace agw::compiler {
namespace {

/// Writes five members of an open object. The end is the position just after the span.
void write_position(JsonWriter& json, Span span, const Sources& sources) {
  if (!span.file) {
    for (const char* name : {"file", "line", "column", "end_line", "end_column"}) json.key(name).null();
    return;
  }
  const LineColumn begin = sources.locate(span);
  const LineColumn end = sources.locate({span.file, span.end, span.end});
  json.key("file").string(sources[span.file].path);
  json.key("line").number(begin.line).key("column").number(begin.column);
  json.key("end_line").number(end.line).key("end_column").number(end.column);
}

void write_diagnostic(JsonWriter& json, const Diagnostic& diagnostic, const Sources& sources) {
  json.begin_object();
  json.key("severity").string(severity_name(diagnostic.severity));
  json.key("code").string(diagnostic.code);
  write_position(json, diagnostic.span, sources);
  json.key("message").string(diagnostic.message);
  json.key("notes").array(diagnostic.notes, [&](const Diagnostic::Note& note) {
    write_position(json.begin_object(), note.span, sources);
    json.key("message").string(note.message).end_object();
  });
  json.key("help");
  diagnostic.remedy.empty() ? json.null() : json.string(diagnostic.remedy);
  json.end_object();
}

}  // namespace

void write_diagnostics_json(JsonWriter& json, const Diagnostics& diagnostics, const Sources& sources) {
  json.key("ok").boolean(diagnostics.error_count() == 0);
  json.key("diagnostics").array(diagnostics.sorted(), [&](const Diagnostic& diagnostic) {
    write_diagnostic(json, diagnostic, sources);
  });
}

std::string render_json(const Diagnostics& diagnostics, const Sources& sources) {
  std::string text;
  JsonWriter json(text);
  write_diagnostics_json(json.begin_object(), diagnostics, sources);
  json.end_object().end_line();
  return text;
}

}  // namespace agw::compiler
