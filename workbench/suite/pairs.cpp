#include "workbench/suite/pairs.hpp"

#include <fmt/core.h>

#include <charconv>
#include <map>

#include "compiler/front/lexicon/table.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/command/report/status.hpp"

namespace agw::workbench {
namespace {

bool read_position(std::string_view digits, std::uint64_t& position) {
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), position);
  return error == std::errc() && end == digits.data() + digits.size();
}

/// A sentence with invalid bytes has no analysis, so without this warning it would lose its pair unnoticed.
void warn_of_invalid_bytes(const check::Table& table, Span cell, Diagnostics& diagnostics) {
  const DecodedText decoded = decode_text(table.text(cell));
  if (!decoded.error) return;
  diagnostics.warning("invalid-encoding", cell, decoded.error->cause)
      .help("name the table's encoding, as in `--encoding windows-1252`");
}

}  // namespace

RowRange read_row_range(const std::string& text) {
  const std::size_t dash = text.find('-');
  const std::string last = dash == text.npos ? text : text.substr(dash + 1);
  RowRange range;
  if (!read_position(text.substr(0, dash), range.first) ||
      (!last.empty() && !read_position(last, range.last)) || range.first > range.last) {
    throw CommandError(fmt::format("`{}` is not a range of rows", text),
                       "write `--rows 100-199`, `--rows 100-` or `--rows 7`; each paradigm counts from 0");
  }
  return range;
}

std::vector<MinimalPair> read_pairs(FileId file, RowRange range, const Sources& sources,
                                    Diagnostics& diagnostics) {
  const std::size_t errors = diagnostics.error_count();
  const check::Table table(file, {{"good", "bad"}, {"paradigm"}}, sources, diagnostics);
  if (diagnostics.error_count() > errors) return {};

  const auto good = table.find_column("good");
  const auto bad = table.find_column("bad");
  const auto paradigm = table.find_column("paradigm");
  if (!good || !bad) {
    diagnostics
        .error("pair-columns", {file}, fmt::format("this table has no column `{}`", good ? "bad" : "good"))
        .help("a header names the columns, with tabs, commas or semicolons between them");
    return {};
  }

  std::vector<MinimalPair> pairs;
  std::map<std::string, std::uint64_t> counts;
  for (std::size_t row = 1; row < table.row_count(); ++row) {
    const auto text = [&](std::size_t column) { return std::string(table.text(table.cell(row, column))); };
    MinimalPair pair{paradigm ? with_composed_accents(text(*paradigm)) : "", text(*good), text(*bad),
                     table.cell(row, *good)};
    if (pair.good.empty() || pair.bad.empty()) {
      diagnostics
          .error("half-pair", table.cell(row, pair.good.empty() ? *good : *bad),
                 fmt::format("this row has no `{}` sentence", pair.good.empty() ? "good" : "bad"))
          .help("fill the cell, or remove the row");
      return {};
    }
    if (const std::optional<Span> extra = table.extra_cell(row)) {
      diagnostics.warning("extra-cell", *extra, "this row has more cells than the table has columns")
          .help("if a sentence holds the separator, put it in quotes");
    }
    for (const std::size_t column : {*good, *bad})
      warn_of_invalid_bytes(table, table.cell(row, column), diagnostics);
    if (pair.paradigm.empty()) pair.paradigm = sources[file].path;
    const std::uint64_t position = counts[pair.paradigm]++;
    if (range.first <= position && position <= range.last) pairs.push_back(std::move(pair));
  }
  return pairs;
}

}  // namespace agw::workbench
