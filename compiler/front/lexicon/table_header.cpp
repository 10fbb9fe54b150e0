#include "compiler/front/lexicon/table_header.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "runtime/base/text/plain.hpp"

namespace agw::compiler::check {
namespace {

constexpr std::size_t most_title_lines = 50;

/// One line, cut by one separator.
struct HeaderCandidate {
  TableHeader header;
  std::size_t required = 0;
  std::size_t known = 0;
  std::size_t filled = 0;
  bool is_exact = false;  ///< It spells every required column as it is known.
  bool starts_with_one_word = false;

  auto merit() const { return std::tie(required, known); }
};

std::string_view line_at(const SourceFile& file, std::size_t start) {
  return std::string_view(file.text).substr(start, file.text.find('\n', start) - start);
}

HeaderCandidate try_header(const SourceFile& file, std::size_t start, char separator,
                           const ColumnNames& names) {
  HeaderCandidate candidate{{start, {separator, separator != '\t'}}};
  std::string line(line_at(file, start));
  std::vector<Span> cells;
  CellReader(FileId(), line, 0, candidate.header.dialect).read_row(cells);

  std::set<std::string> found;
  std::set<std::string_view> spelled;
  for (const Span cell : cells) {
    const std::string_view text =
        without_padding(std::string_view(line).substr(cell.begin, cell.end - cell.begin));
    if (text.empty()) continue;
    if (candidate.filled++ == 0) candidate.starts_with_one_word = text.find(' ') == text.npos;
    spelled.insert(text);
    for (const std::string& name : names.meant_by(text)) {
      found.insert(name);
      // A program that quotes a plain column name follows RFC 4180, so the quotes in the other rows can be
      // trusted.
      if (name == names.required.front() && cell.begin > 0 && line[cell.begin - 1] == '"')
        candidate.header.dialect.strict_quotes = true;
    }
  }
  candidate.known = found.size();
  candidate.is_exact = true;
  for (const std::string& name : names.required) {
    candidate.required += found.count(name);
    candidate.is_exact &= spelled.contains(name);
  }
  return candidate;
}

/// Excel's first line, `sep=;`.
std::optional<char> declared_separator(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || to_lower(line.substr(0, 4)) != "sep=") return std::nullopt;
  const char separator = line[4];
  const bool ends_there = line.find_first_not_of("\"\t ,;\r", 5) == line.npos;
  if (!ends_there || separator == '"' || (separator & 0x80) != 0) return std::nullopt;
  return separator;
}

/// Where no line names a known column, the first is blamed, cut by the separator that it has most of.
TableHeader likeliest_header(const std::vector<HeaderCandidate>& candidates) {
  const HeaderCandidate* best = &candidates.front();
  for (const HeaderCandidate& candidate : candidates) {
    if (candidate.header.offset == best->header.offset && candidate.filled > best->filled) best = &candidate;
  }
  return best->header;
}

}  // namespace

std::vector<std::string> ColumnNames::meant_by(std::string_view cell) const {
  const std::string folded = fold_case(with_composed_accents(cell));
  for (const std::string& name : required) {
    if (name == cell) return {name};
  }
  if (std::find(optional.begin(), optional.end(), cell) != optional.end()) return {std::string(cell)};
  for (const std::string& name : required) {
    if (name == folded) return {name};
  }
  std::set<std::string> meant;
  for (const std::string& name : optional) {
    if (fold_case(name) == folded) meant.insert(name);
  }
  return {meant.begin(), meant.end()};
}

TableHeader find_header(const SourceFile& file, const ColumnNames& names) {
  const std::optional<char> declared = declared_separator(line_at(file, 0));
  const std::string separators = declared                                ? std::string(1, *declared)
                                 : to_lower(file.path).ends_with(".csv") ? ",;\t"
                                                                         : "\t,;";
  std::vector<HeaderCandidate> candidates;
  for (std::size_t line = declared ? 1 : 0; line < file.line_starts.size(); ++line) {
    const std::size_t start = file.line_starts[line];
    if (line_at(file, start).find_first_not_of(" \t\r,;\"") == std::string_view::npos) continue;
    for (const char separator : separators) candidates.push_back(try_header(file, start, separator, names));
    if (candidates.front().is_exact) return candidates.front().header;
    if (candidates.size() > most_title_lines * separators.size()) break;
  }
  if (candidates.empty()) return {file.text.size()};

  const auto best =
      std::max_element(candidates.begin(), candidates.end(),
                       [](const auto& left, const auto& right) { return left.merit() < right.merit(); });
  if (best->known == 0) return likeliest_header(candidates);

  TableHeader header = best->header;
  header.is_doubtful =
      best->known == 1 && std::any_of(candidates.begin(), best, [&](const HeaderCandidate& above) {
        return above.header.offset < header.offset &&
               above.header.dialect.separator == header.dialect.separator && above.filled == best->filled &&
               above.starts_with_one_word;
      });
  return header;
}

}  // namespace agw::compiler::check
