#include "tests/whole/fuzz/compilation.hpp"

#include <algorithm>
#include <fstream>

#include "compiler/front/check/check.hpp"
#include "compiler/front/syntax/parse.hpp"
#include "compiler/source/render.hpp"
#include "tests/whole/fuzz/properties.hpp"
#include "workbench/system/scratch_folder.hpp"

namespace agw::fuzz {
namespace {

bool stays_in_folder(std::string_view name) {
  constexpr std::string_view leaving("/\0", 2);
  return name.find_first_of(leaving) == name.npos && !name.starts_with("..");
}

/// Only the main file need be looked at, since the harnesses write the other modules.
bool names_only_near_files(const compiler::Sources& sources, compiler::FileId file) {
  const std::string& text = sources[file].text;
  if (text.find("import") == text.npos && text.find("from") == text.npos) return true;

  compiler::Diagnostics ignored;
  const compiler::syntax::Module module = compiler::syntax::parse_module(sources, file, ignored);
  std::vector<std::string_view> names;
  for (const auto& table : module.lexicon_tables) names.push_back(table.path.text);
  for (const auto& imported : module.imports) {
    if (imported.path) names.push_back(imported.path->text);
    for (const auto& part : imported.module) names.push_back(part.text);
  }
  return std::all_of(names.begin(), names.end(), stays_in_folder);
}

}  // namespace

std::string write_scratch_file(std::string_view name, std::string_view bytes) {
  static const workbench::ScratchFolder folder;
  std::string path = folder.path(name);
  std::ofstream file(path, std::ios::binary);
  file << bytes << std::flush;
  require(file.good(), "the scratch folder can be written", path);
  return path;
}

Compilation::Compilation(std::string_view bytes, Machine machine) {
  if (const auto file = compiler::load_source(write_scratch_file("main.ag", bytes), sources, diagnostics)) {
    is_confined = names_only_near_files(sources, *file);
    if (!is_confined) return;
    compiled = compiler::compile(
        *file, sources, diagnostics,
        {.stdlib = "stdlib", .machine = machine, .scanner = tight_scanner, .automaton = tight_automaton});
  }
  check_diagnostics(diagnostics, sources);
  require(compiled.has_value() == (diagnostics.error_count() == 0), "there is a result, or else an error");
}

std::string Compilation::messages() const {
  return render(diagnostics, sources);
}

}  // namespace agw::fuzz
