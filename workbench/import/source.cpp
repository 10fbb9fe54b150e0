// Turns a file, however it was saved, into text, and tells which tool it is for.
#include <algorithm>

#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"
#include "workbench/import/import.hpp"

namespace agw::workbench {
namespace {

constexpr std::pair<std::string_view, ForeignFormat> extensions[] = {
    {".cfg", ForeignFormat::nltk},  {".pcfg", ForeignFormat::nltk}, {".fcfg", ForeignFormat::nltk},
    {".y", ForeignFormat::bison},   {".yy", ForeignFormat::bison},  {".ypp", ForeignFormat::bison},
    {".yxx", ForeignFormat::bison}, {".y++", ForeignFormat::bison}, {".yacc", ForeignFormat::bison},
    {".abnf", ForeignFormat::abnf}, {".g4", ForeignFormat::antlr}};

/// Windows-1252 is Latin-1 with letters and punctuation in place of control characters that no grammar holds.
std::string_view foreign_encoding(std::string_view bytes, std::string_view named) {
  const std::string_view likely = likely_encoding(bytes, named);
  if (!likely.empty() || find_invalid_utf8(bytes) == bytes.npos) return likely;
  return decode_text(bytes, "windows-1252").error ? "latin-1" : "windows-1252";
}

}  // namespace

std::optional<FileId> add_foreign_source(const std::string& path, std::string_view bytes,
                                         std::string_view encoding, Sources& sources,
                                         Diagnostics& diagnostics) {
  const DecodedText decoded = decode_text(bytes, foreign_encoding(bytes, encoding));
  const std::size_t zero = decoded.text().find('\0');
  std::string text = plain_source(decoded.text().substr(0, zero));
  std::replace(text.begin(), text.end(), '\r', '\n');
  if (!decoded.error && zero == bytes.npos) return sources.add(path, std::move(text));

  const auto begin = static_cast<std::uint32_t>(text.size());
  append_utf8(text, replacement_character);
  const auto end = static_cast<std::uint32_t>(text.size());
  diagnostics
      .error("invalid-encoding", {sources.add(path, std::move(text)), begin, end},
             zero == bytes.npos ? decoded.error->cause : "a grammar cannot hold a zero byte")
      .help("if the file is text, name its encoding, as in `--encoding utf-16le` or `--encoding cp1252`");
  return std::nullopt;
}

std::optional<ForeignFormat> recognise_format(const SourceFile& file) {
  const std::string path = to_lower(file.path);
  for (const auto& [extension, format] : extensions) {
    if (path.ends_with(extension)) return format;
  }

  const std::string_view text = file.text;
  if (text.starts_with("%%") || text.find("\n%%") != text.npos) return ForeignFormat::bison;
  for (const std::size_t start : file.line_starts) {
    std::string_view line = text.substr(start, text.find('\n', start) - start);
    if (line.starts_with("//") || line.starts_with("/*") || line.starts_with(" *")) continue;
    line = line.substr(0, line.find_first_of("#;\"'"));
    if (line.starts_with("grammar ") || line.starts_with("parser grammar ") ||
        line.starts_with("lexer grammar ")) {
      if (line.find("->") == line.npos && line.find('=') == line.npos) return ForeignFormat::antlr;
    }
    const std::size_t arrow = line.find("->");
    const std::size_t equals = line.find('=');
    // The left side of a feature grammar, as in `S[NUM=?n]`, has a `=` before its arrow.
    if (equals != line.npos && line.find('[') < equals) return ForeignFormat::nltk;
    if (line.find("::=") != line.npos) break;
    if (arrow != equals) return arrow < equals ? ForeignFormat::nltk : ForeignFormat::abnf;
  }
  return std::nullopt;
}

}  // namespace agw::workbench
