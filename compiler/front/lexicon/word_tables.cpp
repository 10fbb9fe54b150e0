#include "compiler/front/lexicon/word_tables.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {
namespace {

std::size_t require_column(const WordTable& words, const std::string& name, const char* remedy,
                           Diagnostics& diagnostics) {
  if (const auto column = words.table.find_column(name)) return *column;

  const auto header = words.table.row(0);
  Diagnostic& error =
      diagnostics.error("missing-column", {words.table.file(), header.front().begin, header.back().end},
                        fmt::format("the table has no column `{}`", name));
  error.note(words.declaration.span, "it is read as a lexicon here");
  if (header.size() == 1 && words.table.columns().front().find_first_of(" |") != std::string::npos) {
    error.help("separate the columns by tabs, commas or semicolons");
  } else if (const auto meant = closest(name, words.table.columns())) {
    error.help(fmt::format("rename the column `{}` to `{}`", *meant, name));
  } else {
    error.help(remedy);
  }
  return 0;
}

void read_header(WordTable& words, Diagnostics& diagnostics) {
  if (words.table.row_count() == 0) {
    diagnostics.error("empty-table", words.declaration.path.span, "the table is empty")
        .help("its first row names the columns: `word`, and one for each attribute");
    return;
  }

  std::unordered_set<std::string_view> seen;
  for (std::size_t column = 0; column < words.table.columns().size(); ++column) {
    const std::string& name = words.table.columns()[column];
    if (!name.empty() && !seen.insert(name).second) {
      diagnostics
          .error("duplicate-column", words.table.cell(0, column),
                 fmt::format("the table has two columns `{}`", name))
          .help("remove or rename one of them");
    }
  }

  words.word_column =
      require_column(words, "word", "the first row names the columns, and one must be `word`", diagnostics);
  if (!words.declaration.category) {
    words.category_column = require_column(
        words, "category", "add that column, or name the symbol as in `lexicon Noun from ...;`", diagnostics);
  }
}

std::vector<std::string> attribute_names(const std::vector<SourceModule>& modules) {
  std::vector<std::string> names;
  for (const SourceModule& module : modules) {
    for (const syntax::AttributeDeclaration& attribute : module.syntax.attributes)
      names.push_back(attribute.name.text);
  }
  return names;
}

}  // namespace

std::vector<WordTable> load_word_tables(const std::vector<SourceModule>& modules, Sources& sources,
                                        Diagnostics& diagnostics) {
  const std::vector<std::string> attributes = attribute_names(modules);
  std::vector<WordTable> tables;
  for (const SourceModule& module : modules) {
    for (const syntax::LexiconTableDeclaration& declaration : module.syntax.lexicon_tables) {
      const std::size_t errors = diagnostics.error_count();
      const auto file = load_relative(declaration.path, sources, diagnostics, FileContent::table);
      if (!file) continue;

      ColumnNames names{{"word"}, attributes};
      if (!declaration.category) names.required.emplace_back("category");
      WordTable words{declaration, Table(*file, names, sources, diagnostics)};
      if (diagnostics.error_count() == errors) read_header(words, diagnostics);
      if (diagnostics.error_count() == errors) tables.push_back(std::move(words));
    }
  }
  return tables;
}

}  // namespace agw::compiler::check
