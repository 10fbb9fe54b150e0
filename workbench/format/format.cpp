#include "workbench/format/format.hpp"

#include "compiler/front/syntax/parse.hpp"
#include "compiler/source/publish.hpp"
#include "runtime/base/text/plain.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

FormattedGrammar format_grammar(std::string_view text, const std::string& path) {
  Sources sources;
  Diagnostics diagnostics;
  syntax::parse_module(sources, sources.add(path, plain_source(text)), diagnostics);
  if (diagnostics.error_count() > 0) return {.errors = publish(diagnostics, sources)};
  std::string formatted(text);
  if (!formatted.empty() && !formatted.ends_with('\n')) formatted += '\n';
  return {.text = std::move(formatted)};
}

}  // namespace agw::workbench
