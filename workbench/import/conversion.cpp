#include "workbench/import/conversion.hpp"

#include <fmt/core.h>

#include "runtime/base/text/suggest.hpp"

namespace agw::workbench::foreign {

void Conversion::fail(Span span, std::string message, std::string remedy) const {
  diagnostics.error("import-error", span, std::move(message)).help(std::move(remedy));
  throw Abandoned{};
}

void Conversion::warn(std::string code, Span span, std::string message, std::string remedy) const {
  diagnostics.warning(std::move(code), span, std::move(message)).help(std::move(remedy));
}

void Conversion::stop_after_errors(std::size_t count) const {
  if (diagnostics.error_count() >= count) throw Abandoned{};
}

void Conversion::choose_start(const std::vector<Name>& defined, const Name& declared) {
  if (defined.empty())
    fail({file}, "the file has no rules", "if it is in another format, name that with `--from`");

  const Name wanted = wanted_start.empty() ? declared : Name{wanted_start};
  std::vector<std::string> known;
  for (const Name& name : defined) {
    if (wanted.text.empty() || name.text == wanted.text) {
      outline.start = name.text;
      start_span = name.span;
      return;
    }
    known.push_back(name.text);
  }
  fail(wanted.span, fmt::format("the start symbol `{}` has no rule", wanted.text),
       suggest_or(wanted.text, known, "name the left side of a rule"));
}

}  // namespace agw::workbench::foreign
