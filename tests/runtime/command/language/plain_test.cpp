// What the language service gives for a grammar with no `editor` declaration, and how it lives through
// faults.
#include <algorithm>

#include "tests/runtime/command/language/served.hpp"

namespace agw::test {
namespace {

const std::string statements = R"(
  token NAME = /\p{L}+/;
  token TEXT = /"[^"\n]*"/;
  skip /[ \n]/;
  skip COMMENT = /#.*/;
  File -> Statement*;
  Statement -> "if" NAME "then" Statement* ("else" Statement*)? "end" | "say" (NAME | TEXT) ";";
)";

TEST_CASE("Every error of a text is shown, and goes when it is mended") {
  Served served(statements);
  served.open("say a\nsay b;\nsay ;\n");
  CHECK(served.diagnostics() == Strings{"1:0-1:3 syntax", "2:4-2:5 syntax"});
  served.client.replace(served.file, {5, 5}, ";");
  CHECK(served.diagnostics() == Strings{"2:4-2:5 syntax"});
  served.client.close(served.file);
  CHECK(served.diagnostics().empty());
}

TEST_CASE("Places are those of the editor's text, whatever its line ends and accents") {
  Served served(statements);
  served.open("say e\u0301;\r\nsay e\u0301 \U0001F600 ;\r\n# done\r\n");
  CHECK(served.diagnostics() == Strings{"1:7-1:9 lexical"});
  CHECK(served.colours() == Strings{"say keyword", "say keyword", "# done comment"});
}

TEST_CASE("Constructs and runs of comments fold, and lists do not") {
  Served served(statements);
  served.open("# one\n# two\nsay a;\nif a then\n  if b then\n    say\n  end\nend\nsay b;\n");
  Strings folds;
  for (const JsonView& fold : served.ask("foldingRange").elements())
    folds.push_back(fmt::format("{}-{}", fold["startLine"].count(), fold["endLine"].count()));
  CHECK(folds == Strings{"0-1", "3-7", "4-6"});
}

TEST_CASE("A selection grows through the phrases around the cursor") {
  Served served(statements);
  served.open("if a then say b; end\n");
  Strings ranges;
  for (JsonView step = served.ask("selectionRange", "say |b").elements().at(0); step.is_present();
       step = step["parent"])
    ranges.push_back(range_text(step["range"]));
  CHECK(ranges == Strings{"0:14-0:15", "0:10-0:16", "0:0-0:20", "0:0-1:0"});
}

TEST_CASE("The keywords that fit are offered, also after an error, but not in a comment or a string") {
  Served served(statements);
  served.open("say say ;\nif a th say \"a b\"; # c\n  el\n");
  CHECK(served.completions("|say say") == Strings{"if", "say"});
  CHECK(served.completions("a th|") == Strings{"then"});
  CHECK(served.completions("el|") == Strings{"else", "end", "if", "say"});
  CHECK(served.completions("\"a |b").empty());
  CHECK(served.completions("# c|").empty());
}

TEST_CASE("Under a layout, the keywords depend on the indentation") {
  Served served("samples/python/python.ag");
  served.open("if a:\n    pass\n    el\nel\n");
  CHECK(std::ranges::count(served.completions("    el|"), "else") == 0);
  CHECK(std::ranges::count(served.completions("\nel|"), "else") == 1);
}

TEST_CASE("The grammar is read again when an import changes, and a faulty one leaves the last in service") {
  Served served(R"(import "words.ag"; File -> Word*;)");
  served.open("one two");
  CHECK(served.diagnostics().empty());
  CHECK(served.diagnostics("language.ag").size() == 1);
  CHECK(served.colours().empty());

  served.write("words.ag", R"(Word -> "one";)");
  CHECK(served.diagnostics() == Strings{"0:4-0:7 lexical"});
  CHECK(served.diagnostics("language.ag").empty());

  served.write("words.ag", R"(Word -> "one" | Two;)");
  CHECK(served.diagnostics("words.ag") == Strings{"0:16-0:19 undefined-symbol"});
  CHECK(served.colours() == Strings{"one keyword"});

  served.write("words.ag", R"(Word -> "one" | "two";  )");
  CHECK(served.diagnostics().empty());
  CHECK(served.colours() == Strings{"one keyword", "two keyword"});
}

TEST_CASE("A runaway equation gives a diagnostic, and a runaway declaration fails only its request") {
  Served served(R"(
    fun forever(n: int): int = forever(n + 1);
    syn n: int = 0 on File;
    File -> "stop" | "go" { n = forever(0); };
    editor hover File = string(forever(0));)",
                0.2);
  served.open("go");
  const Strings shown = served.diagnostics();
  REQUIRE(shown.size() == 1);
  CHECK(shown.front().ends_with(" limit"));
  CHECK(served.colours().empty());

  served.client.replace(served.file, {0, 2}, "stop");
  CHECK(served.client.ask("hover", served.file)["error"]["code"].as_integer() ==
        static_cast<int>(protocol::ErrorCode::request_failed));
}

}  // namespace
}  // namespace agw::test
