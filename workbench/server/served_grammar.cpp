#include "workbench/server/served_grammar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "agw/grammar.hpp"
#include "compiler/driver/loaded.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/command/language/language_service.hpp"
#include "workbench/server/editor_files.hpp"

namespace agw::workbench::server {
namespace {

/// Lines and columns count from 1.
std::size_t offset_in_text(std::string_view text, std::size_t line, std::size_t column) {
  std::size_t offset = 0;
  for (; line > 1 && offset < text.size(); ++offset) line -= text[offset] == '\n' ? 1 : 0;
  for (; column > 1 && offset < text.size(); --column) offset += detail::decode_utf8(text, offset).length;
  return offset;
}

void add_faults(const GrammarError& error, const EditorFiles& files, const std::string& path,
                language::LoadedLanguage& loaded) {
  for (const agw::Diagnostic& fault : error.diagnostics()) {
    if (fault.severity != agw::Diagnostic::Severity::error) continue;
    const std::string file = fault.file.empty() ? path : files.identity(fault.file);
    const std::string_view text = files.saved_text(file);
    loaded.diagnostics[file].push_back({.range = {offset_in_text(text, fault.line, fault.column),
                                                  offset_in_text(text, fault.end_line, fault.end_column)},
                                        .code = fault.code,
                                        .message = fault.message});
    if (loaded.fault.empty())
      loaded.fault = fmt::format("{}:{}: {}", file, std::max<std::size_t>(fault.line, 1), fault.message);
  }
}

/// Empty if a parse can run.
std::string why_unusable(const Loaded& grammar, const std::string& path) {
  if (!grammar.compiled().grammar.start) return fmt::format("{} has no productions", path);
  const std::vector<ExternId>& externs = grammar.runnable().needed_externs;
  if (externs.empty()) return {};
  return fmt::format("{} calls the `extern fun` `{}`, which has no body", path,
                     grammar.program().externs[externs.front()].name);
}

language::LoadedLanguage load_language(service::Editor& editor, const std::string& path,
                                       const std::string& stdlib) {
  // The compiler has limits of its own, and a large grammar may need more than the time for one request.
  const detail::Meter without_budget;
  const auto files = std::make_shared<EditorFiles>(editor);
  language::LoadedLanguage loaded;
  try {
    const auto grammar = Loaded::behind(agw::Grammar::load(path, {.files = files, .stdlib_folder = stdlib}));
    loaded.fault = why_unusable(*grammar, path);
    if (loaded.fault.empty())
      loaded.language = {{grammar, &grammar->compiled().tables}, &grammar->runnable().interpreter};
  } catch (const GrammarError& error) {
    add_faults(error, *files, path, loaded);
  }
  loaded.files = files->asked();
  return loaded;
}

}  // namespace

std::unique_ptr<service::Service> make_service_of_grammar(service::Editor& editor, const std::string& path,
                                                          const std::string& stdlib, EngineOptions options) {
  const std::filesystem::path whole = std::filesystem::absolute(path);
  return language::make_language_service(
      editor, whole.stem().string(),
      [&editor, whole, stdlib] { return load_language(editor, whole.string(), stdlib); }, std::move(options));
}

}  // namespace agw::workbench::server
