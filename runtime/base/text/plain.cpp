#include "runtime/base/text/plain.hpp"

#include <algorithm>

#include "runtime/base/text/utf8.hpp"
#include "runtime/platform/vectors.hpp"

namespace agw::detail {
namespace {

/// Covers the characters whose NFC_Quick_Check is Maybe.
constexpr CharacterRange joining_ranges[] = {
    {0x0300, 0x036F},   {0x0653, 0x0655},   {0x093C, 0x093C},   {0x09BE, 0x09BE},   {0x09D7, 0x09D7},
    {0x0B3E, 0x0B3E},   {0x0B56, 0x0B57},   {0x0BBE, 0x0BBE},   {0x0BD7, 0x0BD7},   {0x0C56, 0x0C56},
    {0x0CC2, 0x0CC2},   {0x0CD5, 0x0CD6},   {0x0D3E, 0x0D3E},   {0x0D57, 0x0D57},   {0x0DCA, 0x0DCA},
    {0x0DCF, 0x0DCF},   {0x0DDF, 0x0DDF},   {0x102E, 0x102E},   {0x1161, 0x1175},   {0x11A8, 0x11C2},
    {0x1B35, 0x1B35},   {0x3099, 0x309A},   {0x110BA, 0x110BA}, {0x11127, 0x11127}, {0x1133E, 0x1133E},
    {0x11357, 0x11357}, {0x114B0, 0x114B0}, {0x114BA, 0x114BA}, {0x114BD, 0x114BD}, {0x115AF, 0x115AF},
    {0x11930, 0x11930}};

/// The offset of the first joining character from `offset` on, or the size of the text if there is none.
std::size_t find_joining(std::string_view text, std::size_t offset) {
  constexpr unsigned char least_first_byte = 0xCC;
  constexpr ByteRanges lesser_bytes{.further = {least_first_byte - 1}};
  for (; offset < text.size(); ++offset) {
    if (static_cast<unsigned char>(text[offset]) < least_first_byte)
      offset = skip_ranges(text, offset, lesser_bytes);
    if (offset == text.size() || is_joining_character(decode_utf8(text, offset).code)) break;
  }
  return offset;
}

std::size_t end_of_joining(std::string_view text, std::size_t offset) {
  // Sorting a run of accents takes quadratic time, so runs are bounded as in Unicode's stream-safe format.
  constexpr int most_accents = 30;
  for (int count = 0; count < most_accents && offset < text.size(); ++count) {
    const Character character = decode_utf8(text, offset);
    if (!is_joining_character(character.code)) break;
    offset += character.length;
  }
  return offset;
}

bool has_lone_accent(std::string_view text) {
  for (std::size_t offset = 0; (offset = find_joining(text, offset)) < text.size(); ++offset) {
    if (offset == 0 || std::string_view("\"'/[(|- \t\n,;").find(text[offset - 1]) != text.npos) return true;
  }
  return false;
}

}  // namespace

std::string_view without_padding(std::string_view text) {
  constexpr std::string_view padding = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(padding), text.size()));
  return text.substr(0, text.find_last_not_of(padding) + 1);
}

std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  if (text.find('\n') == text.npos) {
    plain = text;
    std::replace(plain.begin(), plain.end(), '\r', '\n');
    return plain;
  }
  plain.reserve(text.size());
  for (std::size_t end = 0; (end = text.find("\r\n")) != text.npos; text.remove_prefix(end + 1))
    plain += text.substr(0, end);
  plain += text;
  return plain;
}

std::string with_plain_row_ends(std::string_view table) {
  std::string plain(table);
  const auto is_lone_return = [&](std::size_t offset) {
    return table.substr(offset).starts_with('\r') && !table.substr(offset).starts_with("\r\n");
  };
  std::size_t row_end = 0;
  for (bool is_quoted = false; row_end < table.size(); ++row_end) {
    if (table[row_end] == '"') is_quoted = !is_quoted;
    if (!is_quoted && (table[row_end] == '\r' || table[row_end] == '\n')) break;
  }
  if (!is_lone_return(row_end)) return plain;
  for (std::size_t offset = 0; offset < table.size(); ++offset) {
    if (is_lone_return(offset)) plain[offset] = '\n';
  }
  return plain;
}

std::span<const CharacterRange> joining_characters() {
  return joining_ranges;
}

bool is_joining_character(char32_t code) {
  const auto* range =
      std::lower_bound(std::begin(joining_ranges), std::end(joining_ranges), code,
                       [](CharacterRange each, char32_t wanted) { return each.last < wanted; });
  return range != std::end(joining_ranges) && range->first <= code;
}

bool has_joining_character(std::string_view text) {
  return !is_ascii(text) && find_joining(text, 0) < text.size();
}

std::string with_composed_accents(std::string_view text) {
  std::string composed;
  composed.reserve(text.size());
  std::size_t copied = 0;
  for (std::size_t accent = 0; (accent = find_joining(text, copied)) < text.size();) {
    const std::size_t base = accent == copied ? accent : accent - decode_utf8_before(text, accent).length;
    const std::size_t end = end_of_joining(text, accent);
    const std::string_view cluster = text.substr(base, end - base);
    const std::string merged = to_nfc(cluster);
    composed += text.substr(copied, base - copied);
    composed += count_characters(merged) < count_characters(cluster) ? std::string_view(merged) : cluster;
    copied = end;
  }
  composed += text.substr(copied);
  return composed;
}

}  // namespace agw::detail

namespace agw {

using namespace detail;

std::string plain_source(std::string_view text) {
  std::string plain = with_plain_line_ends(text);
  if (!has_joining_character(plain) || has_lone_accent(plain)) return plain;
  return with_composed_accents(plain);
}

}  // namespace agw
