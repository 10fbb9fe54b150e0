// The service for `.ag` files with some files open, in a folder of their own.
#pragma once

#include <algorithm>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "tests/support/catch.hpp"
#include "tests/support/protocol_client.hpp"
#include "tests/support/run.hpp"
#include "workbench/server/grammar_service.hpp"

namespace agw::test {

using Lines = std::vector<std::string>;

/// Files are named without their folder. In a text that is opened, a `$` marks the cursor.
class Served {
 public:
  explicit Served(double seconds = 120)
      : client(
            [](service::Editor& editor) {
              return workbench::server::make_grammar_service(editor, std::filesystem::absolute("stdlib"));
            },
            seconds) {
    client.initialize();
  }
  explicit Served(const std::string& text) : Served() { open("main.ag", text); }

  void open(const std::string& name, std::string text) {
    if (const std::size_t mark = text.find('$'); mark != text.npos) {
      text.erase(mark, 1);
      cursor_ = {name, mark};
    }
    client.open(folder.path(name), text);
  }

  JsonView ask(std::string_view method, std::string_view new_name = {}) {
    return client.ask(method, folder.path(cursor_.first), cursor_.second, new_name);
  }

  /// Each as `code: the text that is marked`.
  Lines diagnostics(const std::string& name = "main.ag") {
    Lines found;
    for (const JsonView& shown : client.diagnostics(folder.path(name)))
      found.push_back(shown["code"].string() + ": " + text_at(name, shown["range"]));
    return found;
  }

  /// For those of the slow checks.
  Lines await_diagnostics(std::size_t count) {
    while (diagnostics().size() != count) client.receive();
    return diagnostics();
  }

  std::string text_at(const std::string& name, const JsonView& range) const {
    const auto [begin, end] = client.bytes_of(folder.path(name), range);
    return text(name).substr(begin, end - begin);
  }
  const std::string& text(const std::string& name = "main.ag") const {
    return client.text_of(folder.path(name));
  }

  /// Makes the edits that are in these open files.
  void apply(const JsonView& workspace_edit, const Lines& names = {"main.ag"}) {
    for (const std::string& name : names) {
      const std::string path = folder.path(name);
      const std::string uri = protocol::uri_of_path(path);
      const std::vector<JsonView> edits = workspace_edit["changes"][uri.c_str()].elements();
      for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit)
        client.replace(path, client.bytes_of(path, (*edit)["range"]), (*edit)["newText"].string());
    }
  }

  ScratchFolder folder;
  ProtocolClient client;

 private:
  std::pair<std::string, std::size_t> cursor_{"main.ag", 0};
};

}  // namespace agw::test
