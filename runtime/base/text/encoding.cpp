#include "runtime/base/text/encoding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/platform/converter.hpp"

namespace agw::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8 = "UTF-8";

/// UTF-32's little-endian mark starts with UTF-16's, so it comes first.
constexpr std::pair<std::string_view, std::string_view> byte_order_marks[] = {{"\xEF\xBB\xBF", utf8},
                                                                              {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                              {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                              {"\xFF\xFE", "UTF-16LE"},
                                                                              {"\xFE\xFF", "UTF-16BE"}};

constexpr std::pair<std::string_view, std::string_view> aliases[] = {{"", utf8},
                                                                     {"UTF8", utf8},
                                                                     {"UTF8SIG", utf8},
                                                                     {"BYTES", "ISO-8859-1"},
                                                                     {"MACROMAN", "MACINTOSH"},
                                                                     {"LATIN9", "ISO-8859-15"},
                                                                     {"UTF16LE", "UTF-16LE"},
                                                                     {"UTF16BE", "UTF-16BE"},
                                                                     {"UTF32LE", "UTF-32LE"},
                                                                     {"UTF32BE", "UTF-32BE"}};

std::pair<std::string_view, std::string_view> find_mark(std::string_view bytes) {
  for (const auto& mark : byte_order_marks) {
    if (bytes.starts_with(mark.first)) return mark;
  }
  return {};
}

/// How many code units of each sort some bytes hold, if they are read as UTF-16 of one byte order.
struct UnitCounts {
  std::size_t ascii = 0;
  std::size_t alphabetic = 0;  ///< Below U+2000, where the high byte would be a control character in UTF-8.
  std::size_t zero = 0;
};

UnitCounts count_units(std::string_view bytes, std::size_t high_position) {
  UnitCounts counts;
  for (std::size_t offset = 0; offset + 1 < bytes.size(); offset += 2) {
    const auto high = static_cast<unsigned char>(bytes[offset + high_position]);
    const auto low = static_cast<unsigned char>(bytes[offset + 1 - high_position]);
    const bool is_text = (low >= ' ' && low < 0x7F) || low == '\t' || low == '\n' || low == '\r';
    if (high == 0 && is_text) ++counts.ascii;
    if (high == 0 && low == 0) ++counts.zero;
    if (high < ' ' && high != '\n' && high != '\r') ++counts.alphabetic;
  }
  return counts;
}

/// How much a code unit speaks for the byte order in which it was read. In the wrong order the high bytes
/// scatter, while in the right one they are those of ASCII, of one alphabet, or of common East Asian
/// characters.
int likeness_to_text(unsigned unit, unsigned previous) {
  const unsigned high = unit >> 8;
  if ((unit >= ' ' && unit < 0x7F) || unit == '\t' || unit == '\n' || unit == '\r') return 3;
  const bool is_control_or_private = unit < 0xA0 || (high >= 0xE0 && high <= 0xF8);
  if (is_control_or_private) return -4;
  if (high < 0x20) return high == 0 || high == previous >> 8 ? 2 : 1;
  const bool is_ideograph_or_hangul = (high >= 0x4E && high <= 0x9F) || (high >= 0xAC && high <= 0xD7);
  return is_ideograph_or_hangul || high == 0x20 || high == 0x30 || high == 0xFF ? 1 : 0;
}

int likeness_to_text(std::string_view bytes, std::size_t high_position) {
  int likeness = 0;
  unsigned previous = 0;
  for (std::size_t offset = 0; offset + 1 < bytes.size(); offset += 2) {
    const unsigned unit = static_cast<unsigned char>(bytes[offset + high_position]) << 8 |
                          static_cast<unsigned char>(bytes[offset + 1 - high_position]);
    likeness += likeness_to_text(unit, std::exchange(previous, unit));
  }
  return likeness;
}

/// As `UTF16` for `utf-16`.
std::string joined_name(std::string_view encoding) {
  std::string joined = to_upper(encoding);
  std::erase_if(joined, [](char byte) { return byte == '-' || byte == '_'; });
  return joined;
}

/// `named`, or if that leaves the byte order open, the name with the order that the sample shows.
std::string_view with_byte_order(std::string_view sample, std::string_view named) {
  const std::string name = joined_name(named);
  if (name == "UTF16")
    return likeness_to_text(sample, 0) > likeness_to_text(sample, 1) ? "UTF-16BE" : "UTF-16LE";
  if (name != "UTF32") return named;
  // The highest byte of each character is zero, and the lowest seldom is.
  std::size_t zeros[4] = {};
  for (std::size_t offset = 0; offset < sample.size(); ++offset) zeros[offset % 4] += sample[offset] == 0;
  return zeros[0] + zeros[1] > zeros[2] + zeros[3] ? "UTF-32BE" : "UTF-32LE";
}

/// Other tools separate the parts of a name by `-`, `_` or nothing, where iconv may know only one form.
std::optional<std::string> iconv_name(std::string_view encoding) {
  // After a slash iconv reads options, such as dropping invalid bytes.
  if (!is_ascii(encoding) || encoding.find('/') != encoding.npos) return std::nullopt;
  const std::string written = to_upper(encoding);
  std::string hyphenated = written;
  std::replace(hyphenated.begin(), hyphenated.end(), '_', '-');
  const std::string joined = joined_name(encoding);

  for (const auto& [alias, name] : aliases) {
    if (joined == alias) return std::string(name);
  }
  for (const std::string& name : {joined, hyphenated, written}) {
    // A name with no letters would mean the locale's encoding.
    if (std::any_of(name.begin(), name.end(), is_letter) && Utf8Converter::from(name)) return name;
  }
  return std::nullopt;
}

EncodingError error_after(std::string_view text, std::size_t offset, std::string cause) {
  const std::size_t line_ends = std::count(text.begin(), text.end(), '\n');
  const std::string_view last_line = text.substr(text.rfind('\n') + 1);
  return {offset, line_ends + 1, count_characters(last_line) + 1, std::move(cause)};
}

std::string invalid_byte(char byte, std::string_view encoding) {
  return fmt::format("the byte 0x{:02X} is not valid {}", static_cast<unsigned char>(byte), encoding);
}

DecodedText validate(std::string_view bytes, std::size_t start) {
  const std::size_t invalid = find_invalid_utf8(bytes.substr(start));
  DecodedText result{bytes.substr(start, invalid)};
  if (invalid != bytes.npos) {
    result.error = error_after(result.text(), start + invalid, invalid_byte(bytes[start + invalid], utf8));
  }
  return result;
}

DecodedText convert(std::string_view bytes, std::size_t start, std::string_view encoding,
                    Utf8Converter& converter) {
  auto [text, bytes_read, fault] = converter.convert(bytes.substr(start));
  DecodedText result{.converted = std::move(text)};
  if (fault == Utf8Converter::Fault::none) return result;

  const std::size_t offset = start + bytes_read;
  result.error = error_after(result.text(), offset,
                             fault == Utf8Converter::Fault::truncated_character
                                 ? fmt::format("the text ends in the middle of a {} character", encoding)
                                 : invalid_byte(bytes[offset], encoding));
  return result;
}

}  // namespace

bool is_known_encoding(std::string_view encoding) {
  return iconv_name(encoding).has_value();
}

bool is_bytes_encoding(std::string_view encoding) {
  return encoding.size() == 5 && to_upper(encoding) == "BYTES";
}

std::string_view marked_encoding(std::string_view bytes) {
  return find_mark(bytes).second;
}

std::string_view likely_encoding(std::string_view bytes, std::string_view named) {
  const std::string_view sample = bytes.substr(0, 1024);
  if (!marked_encoding(bytes).empty()) return named;
  if (!named.empty()) return with_byte_order(sample, named);
  if (sample.size() < 4 || sample.find('\0') == sample.npos) return named;

  const UnitCounts little = count_units(sample, 1);
  const UnitCounts big = count_units(sample, 0);
  const bool is_little = little.ascii > big.ascii;
  const UnitCounts& counts = is_little ? little : big;
  if (counts.zero > 0 || counts.ascii <= 2 * std::min(little.ascii, big.ascii)) return named;

  // The sample may end within a character.
  const bool is_utf8 = find_invalid_utf8(sample) >= sample.size() - 3;
  if (is_utf8 && 3 * counts.alphabetic <= 2 * (sample.size() / 2)) return named;
  return is_little ? "UTF-16LE" : "UTF-16BE";
}

DecodedText decode_text(std::string_view bytes, std::string_view encoding) {
  const auto [mark, marked] = find_mark(is_bytes_encoding(encoding) ? "" : bytes);
  const std::size_t start = mark.size();
  if (start > 0) encoding = marked;

  const std::optional<std::string> name = iconv_name(encoding);
  if (name == utf8) return validate(bytes, start);
  if (name) {
    if (auto converter = Utf8Converter::from(*name)) return convert(bytes, start, encoding, *converter);
  }
  return {.error = error_after({}, 0, fmt::format("there is no encoding named `{}`", encoding))};
}

bool is_unconverted(const DecodedText& decoded) {
  return decoded.borrowed.data() != nullptr;
}

std::string_view text_with_invalid_bytes(const DecodedText& decoded, std::string_view bytes) {
  return is_unconverted(decoded) ? bytes.substr(decoded.borrowed.data() - bytes.data()) : decoded.text();
}

std::optional<EncodingError> decode_in_place(std::string& bytes, std::string_view encoding) {
  DecodedText decoded = decode_text(bytes, encoding);
  if (decoded.borrowed.empty()) {
    bytes = std::move(decoded.converted);
  } else {
    bytes.erase(0, decoded.borrowed.data() - bytes.data());
    bytes.resize(decoded.borrowed.size());
  }
  return std::move(decoded.error);
}

}  // namespace agw::detail
