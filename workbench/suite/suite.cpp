#include "workbench/suite/suite.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/command/report/status.hpp"
#include "runtime/platform/file.hpp"

namespace agw::workbench {
namespace {

bool is_blank(char character) {
  return character == ' ' || character == '\t' || character == '\r';
}

std::string_view without_comment(std::string_view line) {
  std::size_t mark = line.find('#');
  while (mark != line.npos && mark > 0 && !is_blank(line[mark - 1])) mark = line.find('#', mark + 1);
  return line.substr(0, mark);
}

std::string unescaped(std::string_view sentence) {
  std::string text;
  for (; !sentence.empty(); sentence.remove_prefix(1)) {
    if (!sentence.starts_with("\\#")) text += sentence.front();
  }
  return text;
}

/// Takes `2085 :` off the line, if it starts so. A blank must follow, so that `12:30` is a sentence.
std::optional<std::string> take_count(std::string_view& line) {
  const std::string_view digits = line.substr(0, line.find_first_not_of("0123456789"));
  const std::string_view rest = without_padding(line.substr(digits.size()));
  if (digits.empty() || !rest.starts_with(':') || (rest.size() > 1 && !is_blank(rest[1])))
    return std::nullopt;
  line = without_padding(rest.substr(1));
  return std::string(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)));
}

Test read_test(std::string_view line, FileId file, std::string_view text) {
  Test test;
  if (line.starts_with('*')) {
    test.expectation = Test::Expectation::rejected;
    line = without_padding(line.substr(1));
  } else if (std::optional<std::string> count = take_count(line)) {
    test.expectation = Test::Expectation::trees;
    test.tree_count = std::move(*count);
  }
  test.input = unescaped(line);
  const auto begin = static_cast<std::uint32_t>(line.data() - text.data());
  test.span = {file, begin, static_cast<std::uint32_t>(begin + line.size())};
  return test;
}

/// Reads `ecp | subjacency`, up to the first word that no `|` joins on.
void read_label(std::string_view comment, Sentence& sentence) {
  for (bool more = true; more;) {
    comment = without_padding(comment.substr(1));
    const std::string_view name = comment.substr(0, comment.find_first_of(" \t|"));
    if (!name.empty()) sentence.label.push_back(with_composed_accents(name));
    comment = without_padding(comment.substr(name.size()));
    more = comment.starts_with('|');
  }
  sentence.has_prose = !comment.empty();
}

std::string read_text(const std::string& path, const std::string& encoding) {
  const FileContents contents = path == "-" ? read_standard_input() : read_file(path);
  if (contents.error) throw CommandError(*contents.error);

  const DecodedText decoded = decode_text(contents.bytes, likely_encoding(contents.bytes, encoding));
  if (decoded.error && !is_unconverted(decoded)) {
    throw CommandError(
        fmt::format("{}:{}:{}: {}", path, decoded.error->line, decoded.error->column, decoded.error->cause),
        "name the file's encoding with `--encoding`");
  }
  return with_plain_line_ends(with_plain_row_ends(text_with_invalid_bytes(decoded, contents.bytes)));
}

}  // namespace

FileId load_test_file(const std::string& path, const std::string& encoding, Sources& sources) {
  return sources.add(path == "-" ? "<stdin>" : path, read_text(path, encoding));
}

std::vector<Sentence> load_suite(const std::string& path, const std::string& encoding, Sources& sources) {
  const FileId file = load_test_file(path, encoding, sources);
  const std::string_view text = sources[file].text;

  std::vector<Sentence> sentences;
  for (const std::uint32_t start : sources[file].line_starts) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    const std::string_view content = without_comment(line);
    if (without_padding(content).empty()) continue;

    Sentence& sentence = sentences.emplace_back(Sentence{read_test(without_padding(content), file, text)});
    if (sentence.test.expectation == Test::Expectation::rejected && content.size() < line.size())
      read_label(line.substr(content.size()), sentence);
  }
  return sentences;
}

}  // namespace agw::workbench
