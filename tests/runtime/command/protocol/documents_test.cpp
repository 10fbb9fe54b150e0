#include <fstream>

#include "runtime/base/text/utf8.hpp"
#include "tests/runtime/command/protocol/word_service.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/dice.hpp"
#include "tests/support/run.hpp"

namespace agw::test {
namespace {

using protocol::Unit;

TEST_CASE("positions agree with counting the characters one by one") {
  struct Piece {
    std::string_view text;
    std::size_t units[3];
  };
  const Unit unit = GENERATE(Unit::utf8, Unit::utf16, Unit::utf32);
  Dice dice(7);
  std::string text;
  std::vector<std::pair<std::size_t, protocol::Position>> places{{0, {}}};
  for (int count = 0; count < 2000; ++count) {
    protocol::Position next = places.back().second;
    if (dice.percent(8) && !text.ends_with('\r')) {
      text += dice.pick({"\n", "\r\n", "\r"});
      next = {next.line + 1, 0};
    } else {
      const Piece piece =
          dice.pick<Piece>({{"a", {1, 1, 1}}, {"é", {2, 1, 1}}, {"語", {3, 1, 1}}, {"😀", {4, 2, 1}}});
      text += piece.text;
      next.character += piece.units[static_cast<int>(unit)];
    }
    places.emplace_back(text.size(), next);
  }
  const protocol::LinedText lines(text, unit);
  for (const auto& [offset, position] : places) {
    REQUIRE(lines.offset_of(position) == offset);
    REQUIRE(lines.position_of(offset).line == position.line);
    REQUIRE(lines.position_of(offset).character == position.character);
  }
}

TEST_CASE("a position that is not in the text means the nearest that is") {
  const protocol::LinedText lines("a😀\r\n\r\nb", Unit::utf16);
  CHECK(lines.offset_of({0, 2}) == 1);
  CHECK(lines.offset_of({0, 99}) == 5);
  CHECK(lines.offset_of({1, 99}) == 7);
  CHECK(lines.offset_of({9, 0}) == 10);
  CHECK(lines.position_of(6).character == 3);
}

TEST_CASE("paths are percent-encoded, and other URIs stay as they are") {
  CHECK(protocol::uri_of_path("/a b/é#%.ag") == "file:///a%20b/%C3%A9%23%25.ag");
  CHECK(protocol::path_of_uri("file:///a%20b/%c3%A9%23%25+%2") == "/a b/é#%+%2");
  CHECK(protocol::path_of_uri("FILE://localhost/a") == "/a");
  CHECK(protocol::path_of_uri("file:/a") == "/a");
  for (const char* other : {"untitled:Untitled-1", "file://host/a", "file:///a%00"})
    CHECK(protocol::path_of_uri(other) == other);
}

TEST_CASE("the changes of one edit apply in turn, and a faulty edit changes nothing") {
  ProtocolClient client(WordService::make);
  const bool is_utf8 = GENERATE(true, false);
  client.initialize(is_utf8 ? R"({"general":{"positionEncodings":["utf-7","utf-8","utf-16"]}})" : "{}");
  client.open("/a", "old");
  const auto insert = [](int line, int character, const char* text) {
    return fmt::format(R"({{"range":{{"start":{0},"end":{0}}},"text":"{1}"}})",
                       fmt::format(R"({{"line":{},"character":{}}})", line, character), text);
  };
  for (const std::string& changes : {R"({"text":"\ud83d\ude00b\r\n\ud83d"},)" +
                                         insert(0, is_utf8 ? 4 : 2, "a\\n") + ',' + insert(1, 9, "c"),
                                     insert(0, 0, "lost") + ',' + insert(-1, 0, "")}) {
    client.notify("textDocument/didChange",
                  R"({"textDocument":{"uri":"file:///a","version":2},"contentChanges":[)" + changes + "]}");
  }
  CHECK(client.ask("hover", "/a")["result"]["contents"]["value"].string() == "😀a\nbc\r\n\uFFFD");
}

TEST_CASE("diagnostics follow another file: on the disk, open, and closed again") {
  const ScratchFolder folder;
  const std::string main = folder.path() + "/main";
  const std::string part = folder.path() + "/ä+b";
  ProtocolClient client(WordService::make);
  client.initialize();
  client.open(main, "@./ä+b");
  CHECK(client.diagnostics(part).empty());

  std::ofstream(part) << "\xEF\xBB\xBF😀 bad";
  const JsonView unasked = client.receive()["params"];
  CHECK(unasked["uri"].string() == protocol::uri_of_path(part));
  CHECK(range_text(unasked["diagnostics"].elements().at(0)["range"]) == "0:3-0:6");

  client.open(part, "bad bad");
  CHECK(client.diagnostics(part).size() == 2);
  client.close(part);
  CHECK(client.diagnostics(part).size() == 1);
  client.close(main);
  CHECK(client.diagnostics(part).empty());
}

}  // namespace
}  // namespace agw::test
