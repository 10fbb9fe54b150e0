// A thread remembers the moves and the choices that ANTLR has made for it. A new thread has to ask ANTLR.
#include <iterator>
#include <random>
#include <thread>

#include "compiler/front/syntax/token.hpp"
#include "tests/compiler/front/syntax/parsed.hpp"
#include "tests/support/catch.hpp"

namespace agw::compiler::syntax {
namespace {

std::string account_of(const std::string& text) {
  Parsed parsed(text);
  std::string account = parsed.messages() + std::to_string(parsed.module.productions.size());
  const Span whole{parsed.module.file, 0, static_cast<std::uint32_t>(text.size())};
  for (const Token& token : tokenize(parsed.sources, whole, parsed.diagnostics))
    account += "\n" + std::to_string(token.type) + " " + std::string(token.text);
  return account;
}

TEST_CASE("a text is read in the same way, whatever the thread has read before", "[threads]") {
  const char* const openings[] = {"S -> ", "S -> a { n = ", "token T = ", "const c = ", "label S = index "};
  const char* const pieces[] = {"a",  "é",    "if",     "iffy",  " ", " ",  "\n", "/",  "//",
                                "/*", "*/",   "/x/",    "\"s\"", "i", "\"", "1",  "1.", "e5",
                                "(",  ")",    ":",      "|",     "%", ">",  "=",  ";",  "`q",
                                "'",  "left", "\u00A0", ",",     ".", "}",  "*",  "?",  "#"};
  std::mt19937 dice(1);
  for (int round = 0; round < 200; ++round) {
    std::string text = openings[dice() % std::size(openings)];
    for (std::size_t count = dice() % 8; count > 0; --count) text += pieces[dice() % std::size(pieces)];
    if (round % 2 == 0) text += ";";
    std::string fresh;
    std::thread([&] { fresh = account_of(text); }).join();
    INFO(text);
    CHECK(account_of(text) == fresh);
    CHECK(account_of(text) == fresh);
  }
}

}  // namespace
}  // namespace agw::compiler::syntax
