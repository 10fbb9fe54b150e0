#include "compiler/front/syntax/literal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <limits>

#include "runtime/base/text/utf8.hpp"

namespace agw::compiler::syntax {
namespace {

/// The escape at the start of `text`: the backslash and one character, or all of `\u{...}`.
std::string_view leading_escape(std::string_view text) {
  std::size_t length = 2;
  if (text.starts_with("\\u{")) {
    length = std::min(text.find_first_not_of("0123456789abcdefABCDEF", 3), text.size());
    if (text.substr(length).starts_with('}')) ++length;
  }
  while (length < text.size() && is_continuation_byte(text[length])) ++length;
  return text.substr(0, length);
}

std::string unicode_escape(std::string_view escape, Span span, Diagnostics& diagnostics) {
  if (escape.size() < 5 || !escape.ends_with('}')) {
    diagnostics.error("bad-escape", span, "`\\u` needs hexadecimal digits between braces")
        .help("write, for example, `\\u{e9}`");
    return "";
  }
  std::uint32_t character = last_code_point + 1;
  std::from_chars(escape.data() + 3, &escape.back(), character, 16);
  if (!is_scalar_value(character)) {
    diagnostics.error("bad-escape", span, fmt::format("`{}` is not a Unicode character", escape))
        .help("characters go up to 10FFFF, and leave out the surrogates D800 to DFFF");
    return "";
  }
  return encode_utf8(character);
}

std::string escape_value(std::string_view escape, Span span, Diagnostics& diagnostics) {
  switch (escape[1]) {
    case 'n':
      return "\n";
    case 't':
      return "\t";
    case 'r':
      return "\r";
    case '\\':
      return "\\";
    case '"':
      return "\"";
    case 'u':
      return unicode_escape(escape, span, diagnostics);
    default:
      diagnostics.error("bad-escape", span, fmt::format("unknown escape `{}` in a string", escape))
          .help(R"(the escapes are \n \t \r \" \u{hex}, and \\ for a backslash)");
      return "";
  }
}

}  // namespace

std::string decimal_digits(std::string_view text) {
  if (text.starts_with("0x") || text.starts_with("0X"))
    return boost::multiprecision::cpp_int(std::string(text)).str();
  return std::string(text.substr(std::min(text.find_first_not_of('0'), text.size() - 1)));
}

double float_value(std::string_view text, Span span, Diagnostics& diagnostics) {
  // This is how infinity is printed, and so it must read back.
  if (text == "1e999") return std::numeric_limits<double>::infinity();
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) {
    diagnostics.error("float-out-of-range", span, "this number is out of the range of a `float`")
        .help("`int` and `rat` have no bounds");
  }
  return value;
}

std::string unescape(std::string_view quoted, Span span, Diagnostics& diagnostics) {
  const std::string_view text = quoted.substr(0, quoted.size() - 1);
  std::string value;
  for (std::uint32_t offset = 1; offset < text.size();) {
    if (text[offset] != '\\') {
      value += text[offset++];
      continue;
    }
    const std::string_view escape = leading_escape(text.substr(offset));
    const std::uint32_t begin = span.begin + offset;
    offset += escape.size();
    value += escape_value(escape, {span.file, begin, span.begin + offset}, diagnostics);
  }
  return value;
}

}  // namespace agw::compiler::syntax
