#include "compiler/front/load/load.hpp"

#include <algorithm>
#include <utility>

#include "agw/files.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler {
namespace {

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
  text.remove_prefix(line.size());
  return line;
}

/// An editor that decomposes accents decomposes them all. So in a file that has composed ones too, a test
/// with a decomposed one is a test of that spelling.
std::string grammar_text(std::string_view saved) {
  std::string plain = plain_source(saved);
  if (!has_joining_character(saved) || count_characters(to_nfd(saved)) == count_characters(saved))
    return plain;

  const std::string written = with_plain_line_ends(saved);
  std::string text;
  for (std::string_view kept = written, changed = plain; !kept.empty();) {
    const std::string_view kept_line = take_line(kept);
    const std::string_view changed_line = take_line(changed);
    text += without_padding(kept_line).starts_with("test \"") ? kept_line : changed_line;
  }
  return text;
}

}  // namespace

std::optional<FileId> load_source(const std::string& path, Sources& sources, Diagnostics& diagnostics,
                                  Span wanted_at) {
  std::string bytes;
  try {
    bytes = sources.provider_of(path).read(path);
  } catch (const FileError& error) {
    diagnostics.error("unreadable-file", wanted_at, error.what());
    return std::nullopt;
  }

  const DecodedText decoded = decode_text(bytes, likely_encoding(bytes));
  std::string text = grammar_text(decoded.text());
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
