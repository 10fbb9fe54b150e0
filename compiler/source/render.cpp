#include "compiler/source/render.hpp"

#include <fmt/core.h>

#include "runtime/base/text/excerpt.hpp"

namespace agw::compiler {
namespace {

/// The heading of a diagnostic or a note, and its source line.
std::string draw_message(Span span, std::string_view kind, Tone tone, std::string_view message,
                         const Sources& sources, bool colour) {
  std::string heading = paint(fmt::format("{}:", kind), tone, colour) + ' ' +
                        paint(printable(message), Tone::strong, colour) + '\n';
  if (!span.file) return heading;

  const SourceFile& file = sources[span.file];
  const LineColumn place = sources.locate(span);
  const std::string position = fmt::format("{}:{}:{}:", printable(file.path), place.line, place.column);
  return paint(position, Tone::strong, colour) + ' ' + heading +
         draw_excerpt(file.text, span.begin, span.end, place.line, {colour, tone});
}

}  // namespace

std::string render(const Diagnostic& diagnostic, const Sources& sources, bool colour) {
  const Tone tone = diagnostic.severity == Severity::error ? Tone::error : Tone::warning;
  std::string text = draw_message(diagnostic.span, severity_name(diagnostic.severity), tone,
                                  diagnostic.message, sources, colour);
  std::size_t last_line = sources.locate(diagnostic.span).line;
  for (const Diagnostic::Note& note : diagnostic.notes) {
    if (note.span.file) {
      text += draw_message(note.span, "note", Tone::note, note.message, sources, colour);
      last_line = sources.locate(note.span).line;
    } else {
      text += draw_remark("note", note.message, last_line, colour);
    }
  }
  if (!diagnostic.remedy.empty()) text += draw_remark("help", diagnostic.remedy, last_line, colour);
  return text;
}

std::string render(const Diagnostics& diagnostics, const Sources& sources, bool colour) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics.sorted()) text += render(diagnostic, sources, colour);
  return text;
}

}  // namespace agw::compiler
