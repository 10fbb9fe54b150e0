#include <unistd.h>
#include <utf8proc.h>

#include <random>

#include "runtime/base/text/encoding.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/platform/file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/internals.hpp"

using namespace agw;
using namespace std::string_literals;

TEST_CASE("validation and decoding agree with utf8proc on random bytes") {
  const std::string pieces[] = {"a",    std::string(127, 'x'),
                                "é",    "漢",
                                "😀",    "\x80",
                                "\x8F", "\x90",
                                "\x9F", "\xA0",
                                "\xBF", "\xC1",
                                "\xC2", "\xE0",
                                "\xED", "\xF0",
                                "\xF4", "\xF5"};
  std::mt19937 random(1);
  for (int round = 0; round < 20'000; ++round) {
    std::string text;
    for (int count = 0; count < 8; ++count) text += pieces[random() % (count < 4 ? 5 : std::size(pieces))];

    std::size_t offset = 0;
    std::size_t characters = 0;
    for (utf8proc_int32_t code = 0; offset < text.size(); ++characters) {
      const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(&text[offset]),
                                           text.size() - offset, &code);
      if (length < 0) break;
      REQUIRE(decode_utf8_before(text, offset += length).code == static_cast<char32_t>(code));
    }
    REQUIRE(find_invalid_utf8(text) == (offset < text.size() ? offset : text.npos));
    REQUIRE(count_characters(text.substr(0, offset)) == characters);
  }
}

TEST_CASE("case folding is simple, and normal forms convert both ways") {
  CHECK(fold_case("AΣςẞßİıᾈſ\xFF") == "aσσßßİıᾀs\xFF");
  CHECK(fold_case("Ꭰꭰ") == "ᎠᎠ");
  CHECK(to_lower("ÉA") == "éa");
  CHECK(to_upper("éaß") == "ÉAß");
  CHECK(to_nfd("é한") == "e\u0301\u1112\u1161\u11AB");
  CHECK(to_nfc("e\u0301\u1112\u1161\u11AB") == "é한");
}

TEST_CASE("text is decoded by its byte-order mark, or else by the named encoding") {
  struct Case {
    std::string bytes, encoding, text;
  };
  const Case cases[] = {{"", "", ""},
                        {"\xEF\xBB\xBF", "", ""},
                        {"\xEF\xBB\xBFé", "latin-1", "é"},
                        {"\xFF\xFE\xE9\0\x3D\xD8\0\xDE"s, "", "é😀"},
                        {"\xFE\xFF\0\xE9"s, "", "é"},
                        {"\xFF\xFE\0\0\xE9\0\0\0"s, "", "é"},
                        {"\xE9\0"s, "utf_16_le", "é"},
                        {"\xE9", "latin-1", "é"},
                        {"\xE9", "ISO_8859-1", "é"},
                        {"\x80", "windows-1252", "€"},
                        {"\x82\xA0", "shift_jis", "あ"},
                        {"a", "cp1258", "a"},
                        {std::string(50'000, 'a'), "ascii", std::string(50'000, 'a')}};
  for (Case each : cases) {
    CAPTURE(each.encoding);
    CHECK_FALSE(decode_in_place(each.bytes, each.encoding));
    CHECK(each.bytes == each.text);
  }
  const std::string_view valid = "déjà";
  CHECK(decode_text(valid).text().data() == valid.data());
}

TEST_CASE("an invalid byte is reported with its position") {
  const DecodedText decoded = decode_text("\xEF\xBB\xBFx\néé\xE9!");
  REQUIRE(decoded.error);
  CHECK(decoded.error->offset == 9);
  CHECK(decoded.error->line == 2);
  CHECK(decoded.error->column == 3);
  CHECK(decoded.error->cause == "the byte 0xE9 is not valid UTF-8");
  CHECK(decoded.text() == "x\néé");

  CHECK(decode_text("ab\xE9", "ascii").error.value().column == 3);
  CHECK_THAT(decode_text("\xFF\xFEx").error.value().cause, ContainsSubstring("middle"));
  CHECK_THAT(decode_text("x", "klingon").error.value().cause, ContainsSubstring("klingon"));
  CHECK_FALSE(is_known_encoding("ascii//IGNORE"));
}

TEST_CASE("files and pipes are read, and a failure says why") {
  CHECK_THAT(read_file("tests").error.value(), ContainsSubstring("folder"));
  CHECK(read_file("absent.txt").error == "cannot read `absent.txt`: there is no such file");

  int ends[2];
  REQUIRE(pipe(ends) == 0);
  REQUIRE(write(ends[1], "a\0b", 3) == 3);
  close(ends[1]);
  CHECK(read_file("/dev/fd/" + std::to_string(ends[0])).bytes == "a\0b"s);
  close(ends[0]);
}
