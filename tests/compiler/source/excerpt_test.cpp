#include "runtime/base/text/excerpt.hpp"

#include <fcntl.h>

#include <cstdlib>
#include "tests/support/catch.hpp"
#include "tests/support/internals.hpp"

namespace agw {
namespace {

std::string drawn(const std::string& line, const std::string& marker) {
  return "    7 | " + line + "\n      | " + marker + "\n";
}

TEST_CASE("the marker stands under the marked bytes, however wide the characters are") {
  CHECK(draw_excerpt("a\nbc de\nf", 5, 7, 7) == drawn("bc de", "   ^^"));
  CHECK(draw_excerpt("a\tb", 2, 3, 7) == drawn("a   b", "    ^"));
  CHECK(draw_excerpt("日本 語", 7, 10, 7) == drawn("日本 語", "     ^^"));
  CHECK(draw_excerpt("e\u0301 x", 4, 5, 7) == drawn("e\u0301 x", "  ^"));
}

TEST_CASE("the marker stops at the end of the line, and is never empty") {
  CHECK(draw_excerpt("ab\r\ncd", 1, 6, 7) == drawn("ab", " ^"));
  CHECK(draw_excerpt("ab\r\ncd", 3, 4, 7) == drawn("ab", "  ^"));
  CHECK(draw_excerpt("ab", 2, 2, 7) == drawn("ab", "  ^"));
  CHECK(draw_excerpt("ab", 9, 9, 7) == drawn("ab", "  ^"));
  CHECK(draw_excerpt("ab\n", 3, 3, 7) == "    7 |\n      | ^\n");
  CHECK(draw_excerpt("", 0, 0, 1234567) == "1234567 |\n        | ^\n");
}

TEST_CASE("control characters and invalid bytes are spelled out") {
  CHECK(draw_excerpt("\x1b[0m\xff!", 4, 5, 7) == drawn("\\u{1b}[0m\\xff!", "         ^^^^"));
  CHECK(printable(std::string("\0\r\x7f\xc2\x9b\xe2\x80\xae\xc3", 9)) ==
        "\\u{0}\\u{d}\\u{7f}\\u{9b}\\u{202e}\\xc3");
}

TEST_CASE("a long line is cut to a window round the marker") {
  std::string text;
  text.append(15'000'000, 'a').append("X").append(15'000'000, 'b');
  CHECK(draw_excerpt(text, 15'000'000, 15'000'001, 7) ==
        drawn("…" + std::string(40, 'a') + "X" + std::string(119, 'b') + "…", std::string(41, ' ') + "^"));
}

TEST_CASE("a remark of several lines stays aligned") {
  CHECK(draw_remark("help", "one\ntwo", 7) == "      = help: one\n              two\n");
}

TEST_CASE("colour is for terminals, unless NO_COLOR is set") {
  std::FILE* file = std::tmpfile();
  std::FILE* terminal = fdopen(posix_openpt(O_RDWR | O_NOCTTY), "w");
  REQUIRE((file && terminal));
  setenv("TERM", "xterm", 1);
  unsetenv("NO_COLOR");
  CHECK_FALSE(wants_colour(file));
  CHECK(wants_colour(terminal));
  setenv("NO_COLOR", "1", 1);
  CHECK_FALSE(wants_colour(terminal));
  std::fclose(file);
  std::fclose(terminal);
}

}  // namespace
}  // namespace agw
