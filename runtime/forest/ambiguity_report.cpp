// Ambiguous spans as text and as JSON.
#include <fmt/core.h>

#include "agw/detail/value/print.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/forest/ambiguities.hpp"

namespace agw::detail {
namespace {

std::string rival_text(const Rival& rival, std::size_t number) {
  const Location& location = rival.production.location;
  return fmt::format("  {}. {}{}{}\n     {}:{}: {}\n", number, printable(rival.bracketing),
                     rival.attributes.empty() ? "" : " ", printable(rival.attributes),
                     printable(location.file), location.line, printable(rival.production.text));
}

std::string rival_json(const Rival& rival) {
  return fmt::format(R"({{"production": {}, "file": {}, "line": {}, "bracketing": {}, "attributes": {}}})",
                     json_string(rival.production.text), json_string(rival.production.location.file),
                     rival.production.location.line, json_string(rival.bracketing),
                     json_string(rival.attributes));
}

}  // namespace

std::string ambiguities_text(const Ambiguities& ambiguities, const Input& input, InputPlace place,
                             bool colour) {
  std::string text;
  for (const Ambiguity& span : ambiguities.spans) {
    const std::size_t line = span.line + place.first_line - 1;
    text += fmt::format(
        "{} {} `{}` has {}{} analyses here\n",
        paint(fmt::format("{}:{}:{}:", printable(place.name), line, span.column), Tone::strong, colour),
        paint("ambiguity:", Tone::warning, colour), printable(span.symbol),
        span.more_rivals ? "more than " : "", span.rivals.size());
    text += draw_excerpt(input.view(), span.offset, span.end_offset, line, {colour, Tone::warning});
    for (std::size_t index = 0; index < span.rivals.size(); ++index)
      text += rival_text(span.rivals[index], index + 1);
  }
  if (ambiguities.omitted > 0) {
    text += fmt::format("and {} more ambiguous span{}\n", ambiguities.omitted,
                        ambiguities.omitted == 1 ? "" : "s");
  }
  return text;
}

void write_ambiguities_json(std::string& out, const Ambiguities& ambiguities, std::size_t first_line) {
  out += R"("ambiguities": [)";
  for (const Ambiguity& span : ambiguities.spans) {
    if (&span != &ambiguities.spans.front()) out += ", ";
    out += fmt::format(
        R"({{"symbol": {}, "line": {}, "column": {}, "offset": {}, "end_offset": {}, "rivals": [)",
        json_string(span.symbol), span.line + first_line - 1, span.column, span.offset, span.end_offset);
    for (const Rival& rival : span.rivals)
      out += (&rival == &span.rivals.front() ? "" : ", ") + rival_json(rival);
    out += fmt::format(R"(], "more_rivals": {}}})", span.more_rivals);
  }
  out += fmt::format(R"(], "more_ambiguities": {})", ambiguities.omitted);
}

}  // namespace agw::detail
