#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/utf8.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/internals.hpp"

namespace agw {
namespace {

TEST_CASE("every character that NFC keeps comes back from its decomposed form") {
  std::size_t composed = 0;
  for (char32_t code = 0x80; code < 0x11A00; ++code) {
    if (!is_scalar_value(code)) continue;
    const std::string character = encode_utf8(code);
    const std::string decomposed = to_nfd(character);
    if (decomposed == character || to_nfc(decomposed) != character) continue;
    // Unicode 16 added scripts here, which only a newer utf8proc knows.
    if ((code >= 0x105C0 && code <= 0x105FF) || (code >= 0x11380 && code <= 0x113FF)) continue;
    if (with_composed_accents(decomposed) != character) FAIL("U+" << std::hex << std::uint32_t{code});
    ++composed;
  }
  CHECK(composed > 12'000);
}

TEST_CASE("composing changes nothing that does not merge") {
  for (const std::string text : {"\u212A \u037E \uF900 \u095C", "\u0301x\u0301", "\xFF\u0301\xCC"})
    CHECK(with_composed_accents(text) == text);
  CHECK(with_composed_accents("\xFF"
                              "e\u0302\u0323!") == "\xFF\u1EC7!");
  CHECK(plain_source("\"e\u0301\"\r\n") == "\"\u00E9\"\n");
  CHECK(plain_source("\"e\u0301\" \"\u0301\"") == "\"e\u0301\" \"\u0301\"");
}

TEST_CASE("a lone CR ends a line only where there is no LF") {
  CHECK(with_plain_line_ends("a\rb\r") == "a\nb\n");
  CHECK(with_plain_line_ends("a\rb\r\n\r\nc\n") == "a\rb\n\nc\n");
}

TEST_CASE("UTF-16 is recognised with no mark, and a stray zero byte is not taken for it") {
  using namespace std::string_literals;
  CHECK(likely_encoding("a\0b\0"s) == "UTF-16LE");
  CHECK(likely_encoding("\x04\x34\x04\x30\0\n"s) == "UTF-16BE");
  CHECK(likely_encoding("\xE5\x65\x2C\x67\x9E\x8A\n\0"s) == "UTF-16LE");
  CHECK(likely_encoding("a\0b\0"s, "latin-1") == "latin-1");
  for (const std::string& bytes : {"123\0"s, "one\0two\0"s, "a\0\0\0b\0\0\0"s, "a\tb\t"s})
    CHECK(likely_encoding(bytes).empty());
}

}  // namespace
}  // namespace agw
