#include "tests/runtime/command/protocol/word_service.hpp"
#include "tests/support/catch.hpp"

namespace agw::test {
namespace {

JsonView answer_for(const char* capabilities, const char* method, const std::string& text,
                    std::size_t offset = 0) {
  ProtocolClient client(WordService::make);
  client.initialize(fmt::format(R"({{"textDocument":{{{}}}}})", capabilities));
  client.open("/a", text);
  return client.ask(method, "/a", offset)["result"];
}

constexpr const char* nested = R"("documentSymbol":{"hierarchicalDocumentSymbolSupport":true})";

TEST_CASE("the outline is nested for a client that can show that, and otherwise flat") {
  const std::string text = "{a {b} { }} {c}";
  const std::vector<JsonView> tree = answer_for(nested, "documentSymbol", text).elements();
  REQUIRE(tree.size() == 2);
  CHECK(tree[0]["children"].elements().size() == 1);
  CHECK(range_text(tree[0]["children"].elements().at(0)["selectionRange"]) == "0:4-0:5");
  CHECK(tree[0]["kind"].count() == 5);

  const std::vector<JsonView> flat = answer_for("", "documentSymbol", text).elements();
  REQUIRE(flat.size() == 3);
  CHECK(flat[1]["containerName"].string() == "a");
  CHECK(range_text(flat[2]["location"]["range"]) == "0:12-0:15");
}

TEST_CASE("answers about a deep text stay shallow") {
  const std::string text = std::string(3000, '{') + std::string(3000, '}');
  CHECK(answer_for(nested, "documentSymbol", text).elements().size() == 1);
  JsonView selection = answer_for("", "selectionRange", text, 3000).elements().at(0);
  CHECK(range_text(selection["range"]) == "0:2999-0:3001");
  while (selection["parent"].is_present()) selection = selection["parent"];
  CHECK(range_text(selection["range"]) == "0:0-0:6000");
}

TEST_CASE("colours are cut at the ends of lines, and never overlap") {
  CHECK(answer_for("", "semanticTokens/full", "😀{a\r\n\r\n{}} {}")["data"].spelling() ==
        "[0,2,2,18,0,2,0,3,18,0,0,4,2,18,0]");
}

TEST_CASE("a line has one fold at most, within the client's limit") {
  const std::string text = "{{\n}\n{} }\n{\n}";
  CHECK(answer_for("", "foldingRange", text).spelling() ==
        R"([{"endLine":2,"startLine":0},{"endLine":4,"startLine":3}])");
  CHECK(answer_for(R"("foldingRange":{"rangeLimit":1})", "foldingRange", text).elements().size() == 1);
}

TEST_CASE("only a client that knows Markdown gets it") {
  CHECK(answer_for("", "hover", "x")["contents"].spelling() == R"({"kind":"plaintext","value":"x"})");
  CHECK(answer_for(R"("hover":{"contentFormat":["markdown"]})", "hover", "x")["contents"]["value"].string() ==
        "```\nx\n```");
}

TEST_CASE("formatting replaces only what differs, in whole characters and with the file's line ends") {
  const JsonView edit = answer_for("", "formatting", "a\r\né b\r\n").elements().at(0);
  CHECK(range_text(edit["range"]) == "1:0-1:2");
  CHECK(edit["newText"].string() == "è\r\n");
  CHECK(answer_for("", "formatting", "a\r\nb\r\n").spelling() == "[]");
}

TEST_CASE("a note is related information, or else a line of the message") {
  const JsonView plain = answer_for("", "codeAction", "bad").elements().at(0)["diagnostics"].elements().at(0);
  CHECK(plain["message"].string() == "a bad word\na:1: in this file");
  const JsonView action =
      answer_for(R"("publishDiagnostics":{"relatedInformation":true})", "codeAction", "bad").elements().at(0);
  CHECK(action["diagnostics"].elements().at(0)["relatedInformation"].elements().size() == 1);
  CHECK(answer_for("", "codeAction", "bad ok", 5).spelling() == "[]");
}

TEST_CASE("a client that knows no code actions gets a command that makes the edit") {
  ProtocolClient client(WordService::make);
  client.initialize(R"({"workspace":{"applyEdit":true}})");
  client.open("/a", "bad");
  client.send_request("workspace/executeCommand",
                      client.ask("codeAction", "/a")["result"].elements().at(0).spelling());
  const JsonView call = client.receive();
  CHECK(call["method"].string() == "workspace/applyEdit");
  CHECK(call["params"]["edit"]["changes"]["file:///a"].elements().at(0)["newText"].string() == "good");
}

}  // namespace
}  // namespace agw::test
