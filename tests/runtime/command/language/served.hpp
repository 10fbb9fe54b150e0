// A client of the language service for a grammar, which speaks of places by the words that stand there.
#pragma once

#include <string>
#include <vector>

#include "tests/support/catch.hpp"
#include "tests/support/protocol_client.hpp"
#include "tests/support/run.hpp"
#include "workbench/server/served_grammar.hpp"

namespace agw::test {

using Strings = std::vector<std::string>;

/// Blocks of variables, in files that can use others.
inline const std::string blocks_grammar = R"(
  token NAME = /\p{L}+/;
  token NUMBER = /[0-9]+/;
  token PATH = /"[^"\n]*"/;
  skip /[ \n]/;
  skip COMMENT = /#.*/;

  type Names = map<string, node<Item>>;
  syn own: Names = {:} combine | on File, Item;
  syn imported: Names = {:} combine | on File, Item;
  syn inner: Names = {:} on Item;
  inh all: Names = {:} on Item, Use;
  syn name: (int, int) = (0, 0) on Item;
  syn target: node<Item>? on Use;
  syn tidy: string = "" combine ++ on File, Item;

  fun named(begin: int, end: int, item: node<Item>): Names = {source(begin, end): item};
  fun unquoted(path: string): string = slice(path, 1, len(path) - 1);

  File -> Item* { Item.all = self.imported | self.own; };
  Item -> "let" NAME "=" (NUMBER | Use) ";" {
            name = NAME.span;
            own = named(NAME.offset, NAME.end_offset, self.node);
            tidy = self.text ++ "\n";
          }
        | "block" NAME "{" Item* "}" {
            name = NAME.span;
            own = named(NAME.offset, NAME.end_offset, self.node);
            inner = {name: item for each in Item.own for (name, item) in each};
            Item.all = self.all | self.inner;
          }
        | "use" PATH ";" { imported = match load(unquoted(PATH.text)) { none => {:}, some(file) => file.own }; };
  Use -> path:NAME+ %sep "." {
    let first = get(self.all, path.text[0]);
    target = match first { none => none, some(item) => if len(path.text) == 1 then item else get(item.inner, path.text[1]) };
    warning "unknown name" if self.target == none;
  };

  editor name Item = self.name;
  editor kind Item = if starts_with(self.text, "block") then "namespace" else "constant";
  editor target Use = self.target;
  editor hover Item = if self.comments == [] then none else self.comments[0];
  editor choices Use = keys(self.all);
  editor style NUMBER = "number";
  editor style Item, Use = "variable";
  editor format File = self.tidy;
)";

class Served {
 public:
  /// `grammar` is the text of one, or the path of a sample.
  explicit Served(const std::string& grammar, double seconds = 120)
      : grammar_path_(grammar.starts_with("samples/") ? grammar : write("language.ag", grammar)),
        client(
            [this](service::Editor& editor) {
              return workbench::server::make_service_of_grammar(editor, grammar_path_, "");
            },
            seconds),
        capabilities_(client.initialize(
            R"({"textDocument":{"documentSymbol":{"hierarchicalDocumentSymbolSupport":true},)"
            R"("hover":{"contentFormat":["markdown"]}}})")["capabilities"]) {}

  std::string path(const std::string& name) const { return scratch_.path(name); }
  std::string write(const std::string& name, const std::string& text) { return scratch_.write(name, text); }
  /// Later questions are about this text.
  void open(const std::string& text, const std::string& name = "main") {
    client.open(file = path(name), text);
  }

  /// The cursor is at the `|` of `place`, which is otherwise a piece of the text.
  std::size_t offset_of(std::string place) const {
    const std::size_t cursor = place.find('|');
    const std::size_t found = client.text_of(file).find(place.erase(cursor, 1));
    REQUIRE(found != std::string::npos);
    return found + cursor;
  }
  JsonView ask(std::string_view method, const std::string& place = "|", std::string_view name = "") {
    const JsonView response = client.ask(method, file, offset_of(place), name);
    if (response["error"].is_present()) FAIL(response["error"].spelling());
    return response["result"];
  }
  std::string refusal(const std::string& place, std::string_view name) {
    return client.ask("rename", file, offset_of(place), name)["error"]["message"].string();
  }

  /// Each as `main 1:2-1:5`.
  Strings places(std::string_view method, const std::string& place) {
    Strings found;
    for (const JsonView& each : ask(method, place).elements())
      found.push_back(name_of(each["uri"].string()) + ' ' + range_text(each["range"]));
    return found;
  }
  /// The text of an open file, as the rename would leave it.
  std::string renamed(const std::string& place, std::string_view name, const std::string& edited = "main") {
    std::string text = client.text_of(path(edited));
    const std::vector<JsonView> edits =
        ask("rename", place, name)["changes"][protocol::uri_of_path(path(edited)).c_str()].elements();
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
      const service::Range range = client.bytes_of(path(edited), (*edit)["range"]);
      text.replace(range.begin, range.end - range.begin, (*edit)["newText"].string());
    }
    return text;
  }
  Strings diagnostics(const std::string& name = "main") {
    Strings found;
    for (const JsonView& each : client.diagnostics(path(name)))
      found.push_back(range_text(each["range"]) + ' ' + each["code"].string());
    return found;
  }
  Strings completions(const std::string& place) {
    const JsonView answer = ask("completion", place);
    Strings found;
    for (const JsonView& item : (answer["items"].is_present() ? answer["items"] : answer).elements())
      found.push_back(item["label"].string());
    return found;
  }
  /// Each as `let keyword`.
  Strings colours() {
    const std::vector<JsonView> kinds =
        capabilities_["semanticTokensProvider"]["legend"]["tokenTypes"].elements();
    const std::vector<JsonView> data = ask("semanticTokens/full")["data"].elements();
    const protocol::LinedText lines(client.text_of(file), protocol::Unit::utf16);
    Strings found;
    for (std::size_t index = 0, line = 0, column = 0; index < data.size(); index += 5) {
      line += data[index].count();
      column = data[index + 1].count() + (data[index].count() == 0 ? column : 0);
      const std::size_t begin = lines.offset_of({line, column});
      const std::size_t end = lines.offset_of({line, column + data[index + 2].count()});
      found.push_back(lines.text().substr(begin, end - begin) + ' ' +
                      kinds.at(data[index + 3].count()).string());
    }
    return found;
  }

 private:
  static std::string name_of(const std::string& uri) { return uri.substr(uri.rfind('/') + 1); }

  ScratchFolder scratch_;
  std::string grammar_path_;

 public:
  ProtocolClient client;
  std::string file;

 private:
  JsonView capabilities_;
};

}  // namespace agw::test
