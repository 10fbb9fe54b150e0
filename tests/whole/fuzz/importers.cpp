// The importers on any file: each gives an error that points into it, or a grammar that compiles.
#include <algorithm>
#include <memory>

#include "agw/files.hpp"
#include "compiler/source/render.hpp"
#include "tests/whole/fuzz/compilation.hpp"
#include "tests/whole/fuzz/properties.hpp"
#include "tests/whole/fuzz/targets.hpp"
#include "workbench/import/import.hpp"

namespace agw::fuzz {
namespace {

/// An importer passes on what the checker finds in its output. That points into a text that the user never
/// sees, and is the importer's own fault.
void check_blame(const compiler::Diagnostics& diagnostics, const compiler::Sources& sources,
                 const std::string& converted) {
  for (const compiler::Diagnostic& diagnostic : diagnostics.sorted()) {
    const auto is_elsewhere = [&](const auto& part) {
      return part.span.file && sources[part.span.file].path == converted;
    };
    if (is_elsewhere(diagnostic) || std::ranges::any_of(diagnostic.notes, is_elsewhere)) {
      require(false, "an error points into the source", render(diagnostic, sources));
    }
  }
}

Depth import_as(workbench::ForeignFormat format, std::string_view bytes, const std::string& path = "source") {
  // What follows a form feed is also the one other file that an ANTLR grammar can name.
  const auto files = std::make_shared<MemoryFiles>();
  const std::size_t form_feed = bytes.find('\f');
  if (format == workbench::ForeignFormat::antlr && form_feed != bytes.npos) {
    files->set("L.g4", std::string(bytes.substr(form_feed + 1)));
    bytes = bytes.substr(0, form_feed);
  }
  compiler::Sources sources(files);
  compiler::Diagnostics diagnostics;
  std::optional<std::string> text;
  if (const auto file = workbench::add_foreign_source(path, bytes, "", sources, diagnostics)) {
    text = import_grammar(*file, format, "", sources, diagnostics);
    check_blame(diagnostics, sources, "<converted>");
  }
  check_diagnostics(diagnostics, sources);
  require(text.has_value() == (diagnostics.error_count() == 0), "there is a grammar, or else an error");
  if (!text) return Depth::refused;

  const Compilation grammar(*text);
  // Lexer rules can need more states than the tight limit allows.
  if (std::ranges::count(grammar.diagnostics.sorted(), "scanner-too-large", &compiler::Diagnostic::code) > 0)
    return Depth::checked;
  require(grammar.compiled && grammar.compiled->grammar.start, "an imported grammar compiles",
          *text + grammar.messages());
  return Depth::checked;
}

}  // namespace

Depth importers(std::string_view bytes) {
  using workbench::ForeignFormat;
  return std::max({import_as(ForeignFormat::nltk, bytes, "source"),
                   import_as(ForeignFormat::nltk, bytes, "source.fcfg"),
                   import_as(ForeignFormat::bison, bytes), import_as(ForeignFormat::abnf, bytes),
                   import_as(ForeignFormat::antlr, bytes)});
}

}  // namespace agw::fuzz
