#include "workbench/import/import.hpp"

#include <fmt/core.h>

#include "compiler/front/check/check.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "workbench/format/format.hpp"
#include "workbench/import/conversion.hpp"
#include "workbench/write/write_grammar.hpp"

namespace agw::workbench {
namespace {

void convert(ForeignFormat format, foreign::Conversion& conversion) {
  try {
    if (format == ForeignFormat::nltk) foreign::convert_nltk(conversion);
    if (format == ForeignFormat::bison) foreign::convert_bison(conversion);
    if (format == ForeignFormat::abnf) foreign::convert_abnf(conversion);
    if (format == ForeignFormat::antlr) foreign::convert_antlr(conversion);
  } catch (const foreign::Abandoned&) {
    // The cause is among the diagnostics.
  }
}

/// Reports the first formula whose reduction does not end, if there is one.
bool blame_formula(const foreign::Conversion& conversion, Sources& sources) {
  for (const auto& [expression, span] : conversion.reducible_formulas) {
    const std::string trial = fmt::format("import std.nltk; const C = formula({}); S -> ;", expression);
    Diagnostics found;
    if (check_grammar(sources.add("<converted>", trial), sources, found, {})) continue;
    conversion.diagnostics.error("import-error", span, "this formula has no normal form")
        .help("do not apply a function to itself");
    return true;
  }
  return false;
}

/// Reports the checker's errors at the start symbol, since the text that they point into is not kept.
void check_result(const std::string& text, const foreign::Conversion& conversion, Sources& sources) {
  Diagnostics found;
  if (check_grammar(sources.add("<converted>", text), sources, found, {})) return;
  if (blame_formula(conversion, sources)) return;
  for (const Diagnostic& fault : found.sorted()) {
    if (fault.severity != Severity::error) continue;
    if (fault.code == "unproductive-start") {
      conversion.diagnostics.error(fault.code, conversion.start_span, fault.message).help(fault.remedy);
    } else {
      conversion.diagnostics.error(fault.code, conversion.start_span, "the converted grammar has an error")
          .note(fault.span, fault.message)
          .help(fault.remedy);
    }
  }
}

}  // namespace

std::optional<std::string> import_grammar(FileId file, ForeignFormat format, const std::string& start,
                                          Sources& sources, Diagnostics& diagnostics, bool keeps_every_parse,
                                          const std::string& encoding) {
  foreign::Conversion conversion{file,        sources[file].text, start,   sources,
                                 diagnostics, keeps_every_parse,  encoding};
  convert(format, conversion);
  if (diagnostics.error_count() > 0) return std::nullopt;

  const std::string& path = sources[file].path;
  Outline::Comment& heading = conversion.outline.heading;
  if (!heading.empty()) heading += "\n\n";
  heading += fmt::format("Converted from {} by `agw import`.", printable(path.substr(path.rfind('/') + 1)));

  const std::string text = write_grammar(conversion.outline);
  check_result(text, conversion, sources);
  if (diagnostics.error_count() > 0) return std::nullopt;
  return format_grammar(text, path).text.value_or(text);
}

}  // namespace agw::workbench
