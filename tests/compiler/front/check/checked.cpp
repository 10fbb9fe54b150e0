#include "tests/compiler/front/check/checked.hpp"

#include <fmt/core.h>

#include "compiler/source/render.hpp"
#include "workbench/system/scratch_folder.hpp"

namespace agw::compiler {

Checked::Checked(const std::string& text, const Files& files) {
  const workbench::ScratchFolder folder;
  for (const auto& [path, contents] : files) folder.write(path, contents);
  if (const auto main = load_source(folder.write("main.ag", text), sources, diagnostics)) {
    grammar = check_grammar(*main, sources, diagnostics, {folder.path("std")});
  }
}

std::string Checked::report() const {
  return render(diagnostics, sources);
}

std::vector<std::string> Checked::summary() const {
  std::vector<std::string> lines;
  for (const Diagnostic& diagnostic : diagnostics.sorted()) {
    const LineColumn place = sources.locate(diagnostic.span);
    const std::string& path = sources[diagnostic.span.file].path;
    const std::string file = path.substr(path.rfind('/') + 1);
    lines.push_back(fmt::format("{} at {}:{}:{}", diagnostic.code, file, place.line, place.column));
  }
  return lines;
}

}  // namespace agw::compiler
