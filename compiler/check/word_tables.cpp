#include "compiler/check/word_tables.hpp"
#include "runtime/text/suggest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

namespace agw::compiler::check {
namespace {

std::size_t require_column(const WordTable& words, const std::string& name, const char* remedy,
                           Diagnostics& diagnostics) {
  if (const auto column = words.find_column(name)) return *column;

  const auto header = words.table.row(0);
  Diagnostic& error =
      diagnostics.error("missing-column", {words.table.file(), header.front().begin, header.back().end},
                        fmt::format("the table has no column `{}`", name));
  error.note(words.declaration.span, "it is read as a lexicon here");
  if (header.size() == 1 && words.columns.front().find_first_of(", \t;") != std::string::npos) {
    error.help("the columns of a file named `.csv` are separated by commas, and those of any other by tabs");
  } else if (const auto meant = closest(name, words.columns)) {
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
  for (const Span cell : words.table.row(0)) {
    const std::string_view name = words.table.text(cell);
    if (!name.empty() && !seen.insert(name).second) {
      diagnostics.error("duplicate-column", cell, fmt::format("the table has two columns `{}`", name))
          .help("remove or rename one of them");
    }
    words.columns.emplace_back(name);
  }

  words.word_column =
      require_column(words, "word", "the first row names the columns, and one must be `word`", diagnostics);
  if (!words.declaration.category) {
    words.category_column = require_column(
        words, "category", "add that column, or name the symbol as in `lexicon Noun from ...;`", diagnostics);
  }
}

}  // namespace

std::optional<std::size_t> WordTable::find_column(const std::string& name) const {
  const auto found = std::find(columns.begin(), columns.end(), name);
  if (found == columns.end()) return std::nullopt;
  return found - columns.begin();
}

std::vector<WordTable> load_word_tables(const std::vector<SourceModule>& modules, Sources& sources,
                                        Diagnostics& diagnostics) {
  std::vector<WordTable> tables;
  for (const SourceModule& module : modules) {
    for (const syntax::LexiconTableDeclaration& declaration : module.syntax.lexicon_tables) {
      const std::size_t errors = diagnostics.error_count();
      const auto file = load_relative(declaration.path, sources, diagnostics);
      if (!file) continue;

      WordTable words{declaration, Table(*file, sources, diagnostics)};
      if (diagnostics.error_count() == errors) read_header(words, diagnostics);
      if (diagnostics.error_count() == errors) tables.push_back(std::move(words));
    }
  }
  return tables;
}

}  // namespace agw::compiler::check
