// Reads the tables of `lexicon ... from`, and checks their headers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/front/lexicon/table.hpp"
#include "compiler/front/load/imports.hpp"

namespace agw::compiler::check {

struct WordTable {
  syntax::LexiconTableDeclaration declaration;
  Table table;
  std::size_t word_column = 0;
  std::optional<std::size_t> category_column;  ///< Absent if the declaration itself names the category.
};

/// Reads the table of each declaration. One that has an error is reported, and left out of the result.
std::vector<WordTable> load_word_tables(const std::vector<SourceModule>& modules, Sources& sources,
                                        Diagnostics& diagnostics);

}  // namespace agw::compiler::check
