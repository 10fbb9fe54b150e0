#include "workbench/format/format.hpp"

#include <algorithm>
#include <stdexcept>

#include "compiler/front/syntax/parse.hpp"
#include "compiler/source/publish.hpp"
#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/plain.hpp"
#include "workbench/format/alignment.hpp"
#include "workbench/format/indentation.hpp"
#include "workbench/format/line_breaks.hpp"
#include "workbench/format/spacing.hpp"

namespace agw::workbench {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

syntax::Tokens tokens_of(const Sources& sources, FileId file) {
  Diagnostics ignored;
  return syntax::tokenize(sources, {file, 0, static_cast<std::uint32_t>(sources[file].text.size())}, ignored);
}

std::string laid_out(const Sources& sources, FileId file) {
  formatting::Document document(sources[file].text, tokens_of(sources, file));
  tidy_line_breaks(document);
  set_spaces(document);
  place_pieces(document);
  while (break_long_lines(document)) place_pieces(document);
  align_columns(document);
  return document.text();
}

/// The first line end of the text, which all the others become.
std::string_view line_end_of(std::string_view text) {
  const std::size_t feed = text.find('\n');
  if (feed == std::string_view::npos) return text.find('\r') == std::string_view::npos ? "\n" : "\r";
  return feed > 0 && text[feed - 1] == '\r' ? "\r\n" : "\n";
}

/// Absent, with an error, for a text that is not UTF-8.
std::optional<FileId> add_source(std::string_view text, const std::string& path, Sources& sources,
                                 Diagnostics& diagnostics) {
  const DecodedText decoded = decode_text(text, likely_encoding(text));
  const bool is_utf8 = decoded.text().empty()
                           ? marked_encoding(text).empty() || text.starts_with(byte_order_mark)
                           : is_unconverted(decoded);
  const FileId file = sources.add(path, with_plain_line_ends(decoded.text()));
  if (is_utf8 && !decoded.error) return file;
  const auto place = static_cast<std::uint32_t>(is_utf8 ? sources[file].text.size() : 0);
  diagnostics
      .error("invalid-encoding", {file, place, place},
             is_utf8 ? decoded.error->cause : "only UTF-8 can be formatted")
      .help("save the file as UTF-8");
  return std::nullopt;
}

}  // namespace

FormattedGrammar format_grammar(std::string_view text, const std::string& path) {
  Sources sources;
  Diagnostics diagnostics;
  const std::optional<FileId> file = add_source(text, path, sources, diagnostics);
  if (file) syntax::parse_module(sources, *file, diagnostics);
  if (!file || diagnostics.error_count() > 0) return {.errors = publish(diagnostics, sources)};

  // The result replaces somebody's work, so this is checked in every build.
  const FileId result = sources.add(path, laid_out(sources, *file));
  if (!std::ranges::equal(tokens_of(sources, *file), tokens_of(sources, result), {}, &syntax::Token::text,
                          &syntax::Token::text)) {
    throw std::logic_error("formatting would change a token of " + path);
  }

  std::string formatted(text.starts_with(byte_order_mark) ? byte_order_mark : "");
  const std::string_view line_end = line_end_of(text);
  for (const char& byte : sources[result].text)
    formatted += byte == '\n' ? line_end : std::string_view(&byte, 1);
  return {.text = std::move(formatted)};
}

}  // namespace agw::workbench
