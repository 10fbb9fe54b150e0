#include "tests/workbench/server/served.hpp"

namespace agw::test {
namespace {

/// The new text, or else the reason for the refusal.
std::string renamed(const std::string& text, std::string_view name) {
  Served served(text);
  const JsonView response = served.ask("rename", name);
  if (response["error"].is_present()) return response["error"]["message"].string();
  served.apply(response["result"]);
  return served.text();
}

std::string hover(const std::string& text) {
  const JsonView contents = Served(text).ask("hover")["result"]["contents"];
  return contents.is_null() ? "nothing" : contents["value"].string();
}

TEST_CASE("a name is found and renamed in every open grammar that has it, and in their tables") {
  Served served;
  served.folder.write("words.tsv", "word\tcategory\r\ndog\tNoun\r\n");
  served.open("words.ag", "lexicon from \"words.tsv\"; Phrase -> Noun;");
  served.open("other.ag", "import \"words.ag\"; T -> Noun Phrase;");
  served.open("main.ag", "import \"words.ag\"; S -> Phrase $Noun;");
  const JsonView definition = served.ask("definition")["result"].elements().at(0);
  CHECK(definition["uri"].string().ends_with("/words.tsv"));
  CHECK(range_text(definition["range"]) == "1:4-1:8");
  CHECK(served.ask("references")["result"].elements().size() == 4);
  CHECK(served.ask("documentHighlight")["result"].elements().size() == 1);

  served.open("words.tsv", file_text(served.folder.path("words.tsv")));
  served.apply(served.ask("rename", "`N-bar`")["result"], {"words.tsv", "words.ag", "other.ag", "main.ag"});
  CHECK(served.text("words.tsv") == "word\tcategory\r\ndog\tN-bar\r\n");
  CHECK(served.text("other.ag").ends_with("T -> `N-bar` Phrase;"));
  CHECK(served.diagnostics().empty());
}

TEST_CASE("references and rename reach the grammars of the workspace that are not open") {
  Served served;
  std::filesystem::create_directories(served.folder.path("parts"));
  served.folder.write("parts/names.ag", "Name -> \"n\";");
  served.folder.write("parts/all.ag", "import \"names.ag\"; import \"pairs.ag\";");
  served.folder.write("first.ag", "import \"parts/all.ag\"; S -> Pair Taken; Taken -> ;");
  served.folder.write("second.ag", "import \"./parts/names.ag\"; S -> Name;");
  served.folder.write("stranger.ag", "// import \"parts/names.ag\";\nS -> Name; Name -> ;");
  served.folder.write("parts/pairs.ag", "");
  // Only `first.ag` tells what this module's `Name` is, and only that leads to `second.ag`.
  served.open("parts/pairs.ag", "Pair -> $Name;");
  const auto files_of_references = [&] {
    Lines files;
    for (const JsonView& place : served.ask("references")["result"].elements())
      files.push_back(std::filesystem::path(place["uri"].string()).filename().string());
    return files;
  };
  CHECK(files_of_references() == Lines{"names.ag", "pairs.ag"});

  served.client.notify("workspace/didChangeWorkspaceFolders",
                       fmt::format(R"({{"event":{{"added":[{{"uri":{}}}]}}}})",
                                   json_string(protocol::uri_of_path(served.folder.path("")))));
  CHECK(files_of_references() == Lines{"names.ag", "pairs.ag", "second.ag"});
  CHECK(range_text(served.ask("prepareRename")["result"]) == "0:8-0:12");
  CHECK_THAT(served.ask("rename", "Word")["result"].spelling(),
             ContainsSubstring("second.ag") && !ContainsSubstring("stranger.ag"));
  CHECK_THAT(served.ask("rename", "Taken")["error"]["message"].string(), ContainsSubstring("already means"));
}

TEST_CASE("a definition can be in the standard library, or be an imported file") {
  for (const char* text : {"import std.tokens; S -> $INTEGER;", "import std.$tokens;"})
    CHECK(Served(text).ask("definition")["result"].elements().at(0)["uri"].string().ends_with(
        "/stdlib/tokens.ag"));
}

TEST_CASE("attributes are renamed together exactly where a value is copied between them") {
  CHECK(renamed("syn $v: int on S; syn v: int on T; S -> T; T -> { v = 1; };", "w") ==
        "syn w: int on S; syn w: int on T; S -> T; T -> { w = 1; };");
  CHECK(renamed("syn $v: int on S; syn v: int on T; S -> T { v = T.v; }; T -> { v = 1; };", "w") ==
        "syn w: int on S; syn v: int on T; S -> T { w = T.v; }; T -> { v = 1; };");
  CHECK(renamed("inh d: int = 0 on S; inh $d: int = 1 on T; S -> T; T -> ;", "e") ==
        "inh e: int = 0 on S; inh e: int = 1 on T; S -> T; T -> ;");
  CHECK(renamed("type T = A($n: int) | B(n: int); fun f(t: T): int = t.n;", "if") ==
        "type T = A(`if`: int) | B(`if`: int); fun f(t: T): int = t.`if`;");
}

TEST_CASE("a rename that would change the grammar's meaning is refused") {
  CHECK_THAT(renamed("S -> $A B; A -> \"a\"; B -> \"b\";", "B"), ContainsSubstring("already means"));
  CHECK_THAT(renamed("const K = 1; fun f($x: int): int = x + K;", "K"), ContainsSubstring("already means"));
  CHECK_THAT(renamed("fun $f(x: string): int = 1; const K = len(\"a\");", "len"),
             ContainsSubstring("already means"));
  CHECK_THAT(renamed("const $A = 1; const B = 2;", "B"), ContainsSubstring("would cause an error"));
  CHECK_THAT(renamed("import std.tokens; S -> $INTEGER;", "N"), ContainsSubstring("standard library"));
  CHECK_THAT(renamed("$S -> ;", "a b"), ContainsSubstring("not a plain name"));
  CHECK_THAT(renamed("S -> $A; A -> ;\nT -> A { = };", "B"),
             ContainsSubstring("mend the error at main.ag:2"));
  CHECK(renamed("S -> $A; A -> ;\nT -> { = };", "B") == "S -> B; B -> ;\nT -> { = };");
}

TEST_CASE("hover gives types and comments") {
  CHECK(hover("// Twice it.\nfun twice(n: int): int = 2 * n; const C = $twice(1);") ==
        "fun twice(n: int): int\n\nTwice it.");
  CHECK(hover("const C$ = [1];") == "const C: list<int> = [1];");
  CHECK(hover("const C = [$x for x in [\"a\"]];") == "x: string");
  CHECK(hover("syn v: int = 0 on S; inh d: int = 0 on S; $S -> ;") == "S\n  syn v: int\n  inh d: int");
  CHECK(hover("const C = $lower(\"A\");") == "fun lower(string): string");
  CHECK(hover("S -> \"a\" { require self.$line > 1; };") == "int");
  CHECK(hover("S -> $ ;") == "nothing");
}

TEST_CASE("hover tells when an attribute is computed, for the symbol in question") {
  const std::string grammar = "syn v: int on S, T; inh d: int = 0 on S; T -> { v = 1; }; start S;";
  CHECK(hover(grammar + "S -> T { v = T.$v + self.d; };") ==
        "syn v: int on T, S\n\nComputed **early**, during the parse.");
  CHECK_THAT(hover(grammar + "S -> T { v = T.v + self.$d; };"),
             EndsWith("Computed **late**, after the parse."));
  CHECK_THAT(hover(grammar + "S -> T { $v = T.v + self.d; };"),
             EndsWith("Computed **late**, after the parse."));
  CHECK_THAT(hover("syn $v: int on S, T; inh d: int = 0 on S; S -> T { v = self.d; }; T -> { v = 1; };"),
             ContainsSubstring("for `T`: **early**") && ContainsSubstring("for `S`: **late**"));
}

TEST_CASE("hover tells of an attribute that is computed on demand") {
  CHECK_THAT(hover("syn $n: int on S; S -> { n = len(self.node.children); };"),
             ContainsSubstring("on demand"));
}

TEST_CASE("the outline has every production and extension, even a broken one") {
  Served served(
      "type T = A(n: int) | B;\nS -> \"a\" %as One;\nS -> ( ;\nextend S.One { }\nfun f(): int = 1;");
  Lines names;
  for (const JsonView& symbol : served.ask("documentSymbol")["result"].elements()) {
    const JsonView container = symbol["containerName"];
    names.push_back((container.is_null() ? "" : container.string() + '/') + symbol["name"].string());
  }
  CHECK(names == Lines{"T", "T/A", "A/n", "T/B", "S", "S/One", "S", "S.One", "f"});
}

}  // namespace
}  // namespace agw::test
