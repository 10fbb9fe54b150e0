// What `editor` declarations add to the language service.
#include <algorithm>

#include "tests/runtime/command/language/served.hpp"
#include "tests/support/typist.hpp"

namespace agw::test {
namespace {

const std::string text =
    "# The first.\nlet a = 1;\nblock b {\n  let a = 2;\n  let c = a;\n}\nlet d = b.a;\nlet e = a;\n";

TEST_CASE("The outline nests definitions, with their kinds") {
  Served served(blocks_grammar);
  served.open(text);
  const std::vector<JsonView> outline = served.ask("documentSymbol").elements();
  REQUIRE(outline.size() == 4);
  CHECK(outline[1]["name"].string() == "b");
  CHECK(outline[1]["kind"].count() == static_cast<std::size_t>(service::SymbolKind::namespace_));
  CHECK(range_text(outline[1]["range"]) == "2:0-5:1");
  CHECK(range_text(outline[1]["children"].elements().at(1)["selectionRange"]) == "4:6-4:7");
}

TEST_CASE("Names lead to their definitions and their uses, also in a broken text") {
  Served served(blocks_grammar);
  served.open(text + GENERATE(as<std::string>(), "", "let = ;", "block {", "} let $"));
  CHECK(served.places("definition", "c = |a") == Strings{"main 3:6-3:7"});
  CHECK(served.places("definition", "e = a|") == Strings{"main 1:4-1:5"});
  CHECK(served.places("definition", "|b.a") == Strings{"main 2:6-2:7"});
  CHECK(served.places("definition", "= |1").empty());
  CHECK(served.places("references", "b.|a") == Strings{"main 3:6-3:7", "main 4:10-4:11", "main 6:10-6:11"});
  CHECK(served.ask("hover", "e = |a")["contents"]["value"].string() == "# The first.");
  CHECK(served.completions("c = a|") == served.completions("c = |a"));
  CHECK(served.renamed("block |b", "z")
            .starts_with("# The first.\nlet a = 1;\nblock z {\n  let a = 2;\n  let c = a;\n}\nlet d = "
                         "z.a;\nlet e = a;\n"));
}

TEST_CASE("A rename is refused if it would break the text, or change what a name means") {
  Served served(blocks_grammar);
  served.open(text);
  for (const char* name : {"let", "x y", "", "1"})
    CHECK(served.refusal("let |e", name).find("name") != std::string::npos);
  CHECK(served.refusal("let |e", "a").find("would change what line 8") != std::string::npos);
  CHECK(served.refusal("|let e", "z").find("no name here") != std::string::npos);
}

TEST_CASE("A rename may give a meaning to a name that was marked as unknown") {
  Served served(blocks_grammar);
  served.open("let a = 1; let b = c;");
  CHECK(served.renamed("let |a", "c") == "let c = 1; let b = c;");
}

TEST_CASE("Names are offered where a reference can stand, and nowhere else") {
  Served served(blocks_grammar);
  served.open("let a = 1; block b { let c = ; } let ");
  CHECK(served.completions("c = |") == Strings{"a", "b", "c"});
  CHECK(served.completions("} let |").empty());
  CHECK(served.completions("{ |let") == Strings{"block", "let", "use"});
}

TEST_CASE("A style on a definition colours its name, and on another phrase its tokens") {
  Served served(blocks_grammar);
  served.open("let a = 1; let b = a;");
  CHECK(served.colours() ==
        Strings{"let keyword", "a variable", "1 number", "let keyword", "b variable", "a variable"});
}

TEST_CASE("A sound text is formatted, and a mended one is left alone") {
  Served served(blocks_grammar);
  served.open("let a = 1;   let b = a;");
  std::string formatted = served.client.text_of(served.file);
  const JsonView edit = served.ask("formatting").elements().at(0);
  const service::Range range = served.client.bytes_of(served.file, edit["range"]);
  CHECK(formatted.replace(range.begin, range.end - range.begin, edit["newText"].string()) ==
        "let a = 1;\nlet b = a;\n");
  served.client.replace(served.file, {0, 0}, "} ");
  CHECK(served.ask("formatting").elements().empty());
}

TEST_CASE("Loaded files take part, from the disk or unsaved") {
  Served served(blocks_grammar);
  served.open("use \"other\";\nlet a = b;\n");
  CHECK(served.diagnostics() == Strings{"1:8-1:9 semantic"});

  served.write("other", "\r\n\r\nlet b = 1\r\n");
  CHECK(served.diagnostics().empty());
  CHECK(served.diagnostics("other").size() == 1);
  CHECK(served.places("definition", "= |b") == Strings{"other 2:4-2:5"});

  served.open("use \"main\"; let b = 1; let c = b;", "other");
  CHECK(served.diagnostics("other").empty());
  CHECK(served.places("references", "let |b") ==
        Strings{"main 1:8-1:9", "other 0:16-0:17", "other 0:31-0:32"});
  CHECK(served.renamed("let |b", "z") == "use \"other\";\nlet a = z;\n");
}

TEST_CASE("References and rename reach the files that load a text and are not open") {
  Served served(blocks_grammar);
  served.write("user.b", "use \"lib.b\"; let own = shared;");
  served.write("stranger.b", "let shared = 1; let c = shared;");
  served.open("let shared = 1;", "lib.b");
  CHECK(served.places("references", "|shared") == Strings{"lib.b 0:4-0:10", "user.b 0:23-0:29"});
  CHECK(served.ask("rename", "|shared", "z").spelling().find("user.b") != std::string::npos);
  CHECK(served.refusal("|shared", "own").ends_with("user.b refers to"));
}

TEST_CASE("The Lua sample follows Lua's scopes") {
  Served served("samples/lua/lua.ag");
  served.open(
      "local M, n = {}, 1\n"
      "-- Adds.\n"
      "function M.add(n, m) local n = n + m return n end\n"
      "local = \n"
      "for i = 1, n do M.add(i, n) end\n"
      "repeat local r until r\n"
      "print(n)\n");
  CHECK(served.places("references", "M, |n") ==
        Strings{"main 0:9-0:10", "main 4:11-4:12", "main 4:25-4:26", "main 6:6-6:7"});
  CHECK(served.places("definition", "= |n + m") == Strings{"main 2:15-2:16"});
  CHECK(served.places("definition", "until |r") == Strings{"main 5:13-5:14"});
  CHECK(served.places("references", "do |M") == Strings{"main 0:6-0:7", "main 2:9-2:10", "main 4:16-4:17"});
  CHECK(served.ask("hover", "M.|add(i")["contents"]["value"].string().ends_with("Adds."));
  CHECK(served.ask("hover", "function |M")["contents"]["value"].string().find("local M") !=
        std::string::npos);
  CHECK(served.refusal("M, |n", "print").find("would change") != std::string::npos);
  const Strings offered = served.completions("add(|i");
  CHECK(Strings(offered.begin(), offered.begin() + 3) == Strings{"M", "i", "n"});
}

TEST_CASE("The Lua sample indents its example as the tool does") {
  const std::string tidy = file_text("samples/lua/examples/tidy.lua");
  std::string flat;
  for (const std::string& line : lines_of(tidy)) {
    const bool is_kept = line.find("--[[") != line.npos || line.ends_with("= total.sum");
    flat += line.substr(is_kept ? 0 : std::min(line.find_first_not_of(' '), line.size())) + '\n';
  }
  Served served("samples/lua/lua.ag");
  served.open(flat);
  const std::vector<JsonView> edits = served.ask("formatting").elements();
  for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
    const service::Range range = served.client.bytes_of(served.file, (*edit)["range"]);
    flat.replace(range.begin, range.end - range.begin, (*edit)["newText"].string());
  }
  CHECK(flat == tidy);
}

TEST_CASE("Every service answers at each character of a text that is being typed", "[threads]") {
  Served blocks(blocks_grammar);
  blocks.write("other", "let f = 1 let");
  blocks.open("");
  type_and_ask(blocks.client, blocks.file, 0, "use \"other\"; # é\r\nblock b { let a = f; } let d = b.a;");
  CHECK(blocks.diagnostics().empty());
}

TEST_CASE("Every service answers at each character of a Lua file that is being typed") {
  Served lua("samples/lua/lua.ag");
  lua.open("");
  type_and_ask(lua.client, lua.file, 0, file_text("samples/lua/examples/tidy.lua"));
  CHECK(lua.diagnostics().empty());
}

}  // namespace
}  // namespace agw::test
