#include "compiler/front/load/load.hpp"

#include <utility>
#include <vector>

#include "agw/files.hpp"
#include "compiler/front/syntax/token.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler {
namespace {

/// The strings of each `test` declaration that stand on its first line, and its input wherever that stands.
std::vector<Span> strings_of_tests(const std::string& text) {
  Sources sources;
  Diagnostics ignored;
  const Span whole{sources.add({}, text), 0, static_cast<std::uint32_t>(text.size())};
  const syntax::Tokens tokens = syntax::tokenize(sources, whole, ignored);
  const auto is_string = [&](std::size_t position) {
    return tokens[position].kind == syntax::Token::Kind::string;
  };

  std::vector<Span> strings;
  for (std::size_t keyword = 0; keyword + 1 < tokens.size(); ++keyword) {
    // Elsewhere, as in `S -> test "a";`, the word is the name of a symbol.
    const bool opens_declaration = keyword == 0 || tokens[keyword - 1].is(";") || tokens[keyword - 1].is("}");
    if (!opens_declaration || !tokens[keyword].is("test")) continue;
    std::size_t position = keyword + 1;
    // The name of a start symbol may stand before the input.
    if (!is_string(position) && !tokens[position].is("->") && position + 1 < tokens.size()) ++position;
    if (!is_string(position)) continue;
    do {
      if (is_string(position)) strings.push_back(tokens[position].span);
    } while (++position < tokens.size() && !tokens[position].starts_line && !tokens[position].is(";"));
    keyword = position - 1;
  }
  return strings;
}

/// The plain form, with one exception. An editor that decomposes accents decomposes them all. So where a file
/// has accents in both spellings, the author chose them, and a test keeps the spelling that it is there to
/// try.
std::string grammar_text(std::string_view saved) {
  std::string plain = plain_source(saved);
  if (!has_joining_character(saved)) return plain;
  const bool has_composed_accent = count_characters(to_nfd(saved)) != count_characters(saved);
  const std::string written = with_plain_line_ends(saved);
  if (!has_composed_accent || written == plain) return plain;

  const std::string_view view = written;
  std::string text;
  std::size_t copied = 0;
  for (const Span kept : strings_of_tests(written)) {
    text += with_composed_accents(view.substr(copied, kept.begin - copied));
    text += view.substr(kept.begin, kept.end - kept.begin);
    copied = kept.end;
  }
  return text + with_composed_accents(view.substr(copied));
}

}  // namespace

std::optional<FileId> load_source(const std::string& path, Sources& sources, Diagnostics& diagnostics,
                                  Span wanted_at, FileContent content) {
  std::string bytes;
  try {
    bytes = sources.provider_of(path).read(path);
  } catch (const FileError& error) {
    diagnostics.error("unreadable-file", wanted_at, error.what());
    return std::nullopt;
  }

  const DecodedText decoded = decode_text(bytes, likely_encoding(bytes));
  std::string text = content == FileContent::grammar ? grammar_text(decoded.text())
                                                     : plain_source(with_plain_row_ends(decoded.text()));
  if (!decoded.error) return sources.add(path, std::move(text));

  // The text before the bad byte is kept, so that the message can show its line.
  const auto begin = static_cast<std::uint32_t>(text.size());
  append_utf8(text, replacement_character);
  const auto end = static_cast<std::uint32_t>(text.size());
  const FileId file = sources.add(path, std::move(text));
  diagnostics.error("invalid-encoding", {file, begin, end}, decoded.error->cause)
      .help(
          "save the file as UTF-8; `iconv -f windows-1252 -t utf-8` converts one from Latin-1 or "
          "Windows-1252");
  return std::nullopt;
}

}  // namespace agw::compiler
