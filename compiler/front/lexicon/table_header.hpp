// Finds the header of a table below any title, and from it how the table was saved.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/front/lexicon/cell_reader.hpp"

namespace agw::compiler::check {

/// The columns that a reader of a table knows.
struct ColumnNames {
  std::vector<std::string> required;
  std::vector<std::string> optional;

  /// Those that a header's cell may stand for: its own text, or else each that differs only in letter case.
  std::vector<std::string> meant_by(std::string_view cell) const;
};

struct TableHeader {
  std::size_t offset = 0;  ///< Of its line.
  Dialect dialect;
  bool is_doubtful = false;  ///< It may be a row of data, and so may the lines above it.
};

/// The line near the top, and the separator, that give the most known columns. The file's name settles ties.
TableHeader find_header(const SourceFile& file, const ColumnNames& names);

}  // namespace agw::compiler::check
