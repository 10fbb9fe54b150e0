// Types a text into a language server one character at a time, and asks for every service after each.
#pragma once

#include <string>
#include <string_view>

#include "runtime/base/text/utf8.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/protocol_client.hpp"

namespace agw::test {

/// A request may be refused, but none may meet an internal error.
inline void ask_everything(ProtocolClient& client, const std::string& path, std::size_t offset) {
  for (const char* method : {"definition", "references", "documentHighlight", "prepareRename", "rename",
                             "hover", "completion", "signatureHelp", "codeAction", "documentSymbol",
                             "semanticTokens/full", "foldingRange", "selectionRange", "formatting"}) {
    const JsonView error = client.ask(method, path, offset)["error"];
    if (error.is_present() &&
        error["code"].as_integer() != static_cast<int>(protocol::ErrorCode::request_failed))
      FAIL(method << ": " << error.spelling());
  }
  for (const JsonView& shown : client.diagnostics(path)) {
    if (shown["code"].is_string() && shown["code"].string() == "internal") FAIL(shown.spelling());
  }
}

/// Types at the offset of a file that is open.
inline void type_and_ask(ProtocolClient& client, const std::string& path, std::size_t offset,
                         std::string_view text) {
  while (!text.empty()) {
    const std::size_t length = decode_utf8(text, 0).length;
    client.replace(path, {offset, offset}, text.substr(0, length));
    offset += length;
    text.remove_prefix(length);
    INFO("after typing " << client.text_of(path).substr(0, offset));
    ask_everything(client, path, offset);
  }
}

}  // namespace agw::test
