#include "tests/runtime/command/protocol/word_service.hpp"
#include "tests/support/catch.hpp"

namespace agw::test {
namespace {

std::int64_t error_code(const JsonView& response) {
  return response["error"]["code"].as_integer().value_or(0);
}

TEST_CASE("requests are served only between initialize and shutdown", "[threads]") {
  ProtocolClient client(WordService::make);
  client.open("/early", "bad");
  CHECK(error_code(client.request("textDocument/hover")) == -32002);
  CHECK(client.initialize()["serverInfo"]["name"].string() == "words");
  CHECK(client.diagnostics("/early").empty());
  CHECK(error_code(client.request("initialize")) == -32600);
  CHECK(error_code(client.request("textDocument/teleport")) == -32601);
  CHECK(client.request("shutdown").spelling() == R"({"id":6,"jsonrpc":"2.0","result":null})");
  CHECK(error_code(client.request("textDocument/hover")) == -32600);
  client.notify("exit");
  CHECK(client.hang_up() == Status::fine);
}

TEST_CASE("an end without shutdown has the status 1") {
  ProtocolClient client(WordService::make);
  client.initialize();
  if (GENERATE(true, false)) client.notify("exit");
  client.send_bytes("Content-Length: 100\r\n\r\n{");
  CHECK(client.hang_up() == Status::rejected);
}

TEST_CASE("a malformed message gets one error, and the server lives on") {
  using protocol::framed;
  const auto [bytes, code] = GENERATE(table<std::string, int>({
      {framed("{\"id\":"), -32700},
      {framed(""), -32700},
      {framed("\"\xFF\""), -32700},
      {framed("1e999"), -32700},
      {framed(std::string(100000, '[')), -32700},
      {"Content-Length: -1\r\n\r\n{}", -32700},
      {"Content-Length: many\r\n\r\n{\n\n}", -32700},
      {"Content-Type: json\r\n\r\n{}", -32700},
      {std::string(20000, 'x') + "\r\n\r\n", -32700},
      {"Content-Length: 99999999999999999999999\r\n\r\n{\"a\":\"Content-Length: 5\"", -32700},
      {"Content-Length: 67108865\r\n\r\n" + std::string(100000, ' '), -32700},
      {framed("[]"), -32600},
      {framed(R"({"id":1})"), -32600},
      {framed(R"({"id":{},"method":"shutdown"})"), -32600},
      {framed(R"({"id":"a","method":"textDocument/hover","params":[]})"), -32602},
  }));
  CAPTURE(bytes.substr(0, 60));
  ProtocolClient client(WordService::make);
  client.initialize();
  client.send_bytes(bytes);
  const int id = client.send_request("shutdown");
  CHECK(error_code(client.response()) == code);
  CHECK(client.response()["id"].as_integer() == id);
  CHECK(client.hang_up() == Status::fine);
}

TEST_CASE("a message may come a byte at a time, with other header fields") {
  const std::string stream =
      "content-length:2\nContent-Type: a; charset=utf-8\r\n\r\n{}" + protocol::framed("[1]");
  std::size_t sent = 0;
  protocol::FrameReader frames(
      [&](std::string& bytes) { bytes += stream.substr(std::min(sent++, stream.size()), 1); });
  CHECK(frames.next()->body == "{}");
  CHECK(frames.next()->body == "[1]");
  CHECK(!frames.next());
}

TEST_CASE("a request can be cancelled while it runs, and while it waits", "[threads]") {
  ProtocolClient client(WordService::make);
  client.initialize();
  client.open("/a", "wait");
  const std::string params = R"({"textDocument":{"uri":"file:///a"},"position":{"line":0,"character":0}})";
  const int running = client.send_request("textDocument/hover", params);
  const int waiting = client.send_request("textDocument/foldingRange", params);
  for (const int id : {waiting, running}) client.notify("$/cancelRequest", fmt::format(R"({{"id":{}}})", id));
  CHECK(error_code(client.response()) == -32800);
  CHECK(error_code(client.response()) == -32800);
  CHECK(error_code(client.request("textDocument/foldingRange", params)) == 0);
}

TEST_CASE("an edit stops the update before it", "[threads]") {
  ProtocolClient client(WordService::make, 1e6);
  client.initialize();
  client.open("/a", "spin");
  client.replace("/a", {0, 4}, "bad");
  const JsonView first = client.receive()["params"]["diagnostics"];
  CHECK(first.elements().at(0)["message"].string().starts_with("a bad word"));
}

TEST_CASE("work past its budget gives a diagnostic or an error") {
  ProtocolClient client(WordService::make, 0.01);
  client.initialize();
  client.open("/a", "spin");
  CHECK(client.diagnostics("/a").at(0)["code"].string() == "limit");
  client.replace("/a", {0, 4}, "wait");
  CHECK(error_code(client.ask("hover", "/a")) == -32803);
  client.replace("/a", {0, 4}, "throw");
  CHECK(error_code(client.ask("hover", "/a")) == -32603);
  CHECK(client.diagnostics("/a").empty());
}

}  // namespace
}  // namespace agw::test
