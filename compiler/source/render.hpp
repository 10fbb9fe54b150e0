// Shows diagnostics: as text with the source lines for people, and as JSON for tools.
#pragma once

#include <string>

#include "compiler/source/diagnostics.hpp"
#include "runtime/base/json/writer.hpp"

namespace agw::compiler {

constexpr const char* severity_name(Severity severity) {
  return severity == Severity::error ? "error" : "warning";
}

/// `file:line:column: error: message`, the source line with a marker, the notes and the help. Ends in a
/// line end.
std::string render(const Diagnostic& diagnostic, const Sources& sources, bool colour = false);

/// All of them, in the order of their positions.
std::string render(const Diagnostics& diagnostics, const Sources& sources, bool colour = false);

/// One object, `{"ok": ..., "diagnostics": [...]}`, on one line with its line end.
std::string render_json(const Diagnostics& diagnostics, const Sources& sources);

/// Writes those two members into an open object, so that the caller can add its own.
void write_diagnostics_json(detail::JsonWriter& json, const Diagnostics& diagnostics, const Sources& sources);

}  // namespace agw::compiler
