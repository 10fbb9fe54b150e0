#include "compiler/source/publish.hpp"

#include <ostream>

#include "compiler/source/render.hpp"

namespace agw {

std::ostream& operator<<(std::ostream& out, const Diagnostic& diagnostic) {
  return out << diagnostic.rendered;
}

namespace compiler {

SourceRange publish(Span span, const Sources& sources) {
  if (!span.file) return {};
  const LineColumn begin = sources.locate(span);
  const LineColumn end = sources.locate({span.file, span.end, span.end});
  return {sources[span.file].path, begin.line, begin.column, end.line, end.column};
}

std::vector<agw::Diagnostic> publish(const Diagnostics& diagnostics, const Sources& sources) {
  using PublicSeverity = agw::Diagnostic::Severity;
  std::vector<agw::Diagnostic> published;
  for (const Diagnostic& diagnostic : diagnostics.sorted()) {
    agw::Diagnostic& copy = published.emplace_back(agw::Diagnostic{publish(diagnostic.span, sources)});
    copy.severity = diagnostic.severity == Severity::error ? PublicSeverity::error : PublicSeverity::warning;
    copy.code = diagnostic.code;
    copy.message = diagnostic.message;
    for (const Diagnostic::Note& note : diagnostic.notes)
      copy.notes.push_back({publish(note.span, sources), note.message});
    copy.help = diagnostic.remedy;
    copy.rendered = render(diagnostic, sources);
  }
  return published;
}

}  // namespace compiler
}  // namespace agw
