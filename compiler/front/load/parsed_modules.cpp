#include "compiler/front/load/parsed_modules.hpp"

#include <string>
#include <vector>

#include "compiler/front/syntax/parse.hpp"

namespace agw::compiler {

struct ParsedModules::Parsed {
  std::string text;
  syntax::Module module;
  std::vector<Diagnostic> diagnostics;
};

syntax::Module ParsedModules::parse(const Sources& sources, FileId file, Diagnostics& diagnostics) {
  std::shared_ptr<const Parsed>& known = files_[file];
  if (!known || known->text != sources[file].text) {
    Diagnostics found;
    syntax::Module module = syntax::parse_module(sources, file, found);
    known = std::make_shared<const Parsed>(Parsed{sources[file].text, std::move(module), found.sorted()});
  }
  for (const Diagnostic& found : known->diagnostics)
    (found.severity == Severity::error ? diagnostics.error({}, {}, {}) : diagnostics.warning({}, {}, {})) =
        found;
  return known->module;
}

void ParsedModules::trim_to(const Sources& sources) {
  files_.erase(files_.lower_bound(FileId(sources.size())), files_.end());
}

}  // namespace agw::compiler
