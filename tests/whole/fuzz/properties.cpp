#include "tests/whole/fuzz/properties.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <stdexcept>
#include <string>

#include "compiler/source/render.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::fuzz {
namespace {

void check_span(compiler::Span span, const compiler::Sources& sources, std::string_view message) {
  require(span.file.index < sources.size(), "a span lies in a known file", message);
  const std::string& text = sources[span.file].text;
  require(span.begin <= span.end && span.end <= text.size(), "a span lies within its file", message);
  require(!is_continuation_byte(text[span.begin]) && !is_continuation_byte(text[span.end]),
          "a span covers whole characters", message);
}

void check_clean(std::string_view text) {
  require(find_invalid_utf8(text) == text.npos, "output is UTF-8", text);
  const auto is_control = [](char byte) { return byte != '\n' && static_cast<unsigned char>(byte) < ' '; };
  require(std::none_of(text.begin(), text.end(), is_control), "output has no control characters", text);
}

/// The offset of the closing quote.
std::size_t end_of_quoted(std::string_view line, std::size_t opening) {
  std::size_t offset = opening + 1;
  while (offset < line.size() && line[offset] != line[opening]) offset += line[offset] == '\\' ? 2 : 1;
  require(offset < line.size(), "a string ends on its line", line);
  return offset;
}

/// `awaited` holds the closing brackets that are still to come, the next one last.
void check_line(std::string_view line, std::string& awaited) {
  constexpr std::string_view openings = "([{";
  constexpr std::string_view closings = ")]}";
  require(!line.ends_with('\\'), "no line is joined to the next", line);
  for (std::size_t offset = 0; offset < line.size() && !line.substr(offset).starts_with("//"); ++offset) {
    const char byte = line[offset];
    const bool follows_digit = offset > 0 && std::isdigit(static_cast<unsigned char>(line[offset - 1])) != 0;
    if (byte == '"' || (byte == '\'' && !follows_digit)) {
      offset = end_of_quoted(line, offset);
    } else if (const std::size_t kind = openings.find(byte); kind != openings.npos) {
      awaited += closings[kind];
    } else if (closings.find(byte) != closings.npos) {
      require(awaited.ends_with(byte), "brackets match", line);
      awaited.pop_back();
    }
  }
}

}  // namespace

void require(bool holds, std::string_view property, std::string_view evidence) {
  if (!holds) throw std::runtime_error(fmt::format("broken: {}\n{}", property, evidence));
}

void check_diagnostics(const compiler::Diagnostics& diagnostics, const compiler::Sources& sources) {
  for (const compiler::Diagnostic& diagnostic : diagnostics.sorted()) {
    require(!diagnostic.code.empty() && !diagnostic.message.empty(), "a diagnostic has a code and a message");
    require(static_cast<bool>(diagnostic.span.file), "a diagnostic has a position", diagnostic.message);
    check_span(diagnostic.span, sources, diagnostic.message);
    for (const compiler::Diagnostic::Note& note : diagnostic.notes) {
      if (note.span.file) check_span(note.span, sources, note.message);
    }
  }
  check_clean(render(diagnostics, sources));
  check_lexical_form(render_json(diagnostics, sources));
}

void check_lexical_form(std::string_view text) {
  check_clean(text);
  std::string awaited;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    check_line(line, awaited);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  require(awaited.empty(), "every bracket is closed", awaited);
}

}  // namespace agw::fuzz
