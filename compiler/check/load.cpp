#include <utility>

#include "compiler/check/check.hpp"
#include "runtime/text/encoding.hpp"
#include "runtime/text/file.hpp"
#include "runtime/text/plain.hpp"
#include "runtime/text/utf8.hpp"

namespace agw::compiler {

std::optional<FileId> load_source(const std::string& path, Sources& sources, Diagnostics& diagnostics,
                                  Span wanted_at) {
  const FileContents contents = read_file(path);
  if (contents.error) {
    diagnostics.error("unreadable-file", wanted_at, *contents.error);
    return std::nullopt;
  }

  const DecodedText decoded = decode_text(contents.bytes, likely_encoding(contents.bytes));
  std::string text = plain_source(decoded.text());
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
