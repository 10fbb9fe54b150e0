// Ambiguous spans as text and as JSON.
#include <fmt/core.h>

#include "runtime/base/json/writer.hpp"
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

void write_rival(JsonWriter& json, const Rival& rival) {
  json.begin_object();
  json.key("production").string(rival.production.text);
  json.key("file").string(rival.production.location.file);
  json.key("line").number(rival.production.location.line);
  json.key("bracketing").string(rival.bracketing);
  json.key("attributes").string(rival.attributes);
  json.end_object();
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

void write_ambiguities_json(JsonWriter& json, const Ambiguities& ambiguities, std::size_t first_line) {
  json.key("ambiguities").array(ambiguities.spans, [&](const Ambiguity& span) {
    json.begin_object();
    json.key("symbol").string(span.symbol);
    json.key("line").number(span.line + first_line - 1);
    json.key("column").number(span.column);
    json.key("offset").number(span.offset);
    json.key("end_offset").number(span.end_offset);
    json.key("rivals").array(span.rivals, [&](const Rival& rival) { write_rival(json, rival); });
    json.key("more_rivals").boolean(span.more_rivals);
    json.end_object();
  });
  json.key("more_ambiguities").number(ambiguities.omitted);
}

}  // namespace agw::detail
