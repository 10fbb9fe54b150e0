// Loading through the library: providers, diagnostics as data, and what a grammar tells of itself.
#include <agw/grammar.hpp>
#include <filesystem>

#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"
#include "tests/support/run.hpp"
#include "tests/support/small_stack.hpp"

namespace library_test {
namespace {

using agw::Grammar;
using agw::GrammarError;
using agw::MemoryFiles;
using Texts = std::vector<std::string>;

GrammarError error_of(const std::string& path, const agw::LoadOptions& options) {
  try {
    Grammar::load(path, options);
  } catch (const GrammarError& error) {
    return error;
  }
  throw std::logic_error("the grammar is sound");
}

std::string first_value(const Grammar& grammar, const char* input) {
  return grammar.parser().parse(input).readings().at(0)["v"].literal();
}

TEST_CASE("an error in a grammar is data, and reads as the command prints it") {
  const agw::test::ScratchFolder folder;
  const std::string path = folder.write(
      "g.ag", "syn value: int on S;\nS -> \"é\" t:S { value = t.valeu; } | \"a\" { value = 1; };");
  const GrammarError error = error_of(path, {});

  REQUIRE(error.diagnostics().size() == 1);
  const agw::Diagnostic& diagnostic = error.diagnostics()[0];
  CHECK(diagnostic.severity == agw::Diagnostic::Severity::error);
  CHECK(agw::SourceRange(diagnostic) == agw::SourceRange{path, 2, 24, 2, 31});
  CHECK(diagnostic.help == "did you mean `value`?");
  CHECK(error.what() + std::string("\n") == agw::test::run_agw({"check", path}).errors);
  const std::string json = agw::test::run_agw({"check", path, "--json"}).output;
  CHECK(json.find('"' + diagnostic.code + '"') != json.npos);
  CHECK(json.find('"' + diagnostic.message + '"') != json.npos);
}

TEST_CASE("a note has its own place, and a missing file has none") {
  const auto files = std::make_shared<MemoryFiles>();
  files->set("g.ag", "grammar a;\ngrammar b;\nS -> \"a\";");
  const agw::Diagnostic twice = error_of("g.ag", {.files = files}).diagnostics().at(0);
  CHECK(twice.line == 2);
  CHECK(twice.notes.at(0).line == 1);

  const agw::Diagnostic missing = error_of("absent.ag", {.files = files}).diagnostics().at(0);
  CHECK(missing.code == "unreadable-file");
  CHECK(agw::SourceRange(missing) == agw::SourceRange{});
}

TEST_CASE("a sound grammar has its warnings") {
  CHECK(Grammar::from_text("S -> \"a\";").warnings().empty());
  const std::vector<agw::Diagnostic> warnings = Grammar::from_text("S -> \"a\";\nT -> \"b\";").warnings();
  REQUIRE(warnings.size() == 1);
  CHECK(warnings[0].severity == agw::Diagnostic::Severity::warning);
  CHECK(warnings[0].file == "<text>");
  CHECK(warnings[0].line == 2);
}

TEST_CASE("imports and lexicon tables come from memory, each once") {
  const auto files = std::make_shared<MemoryFiles>();
  files->set("g/main.ag", R"(import "parts/words.ag"; import "./parts/../parts/words.ag"; import std.list;
                             syn v: int on S, N; S -> N { v = N.v; };)");
  files->set("g/parts/words.ag", "lexicon N from \"../words.tsv\";");
  files->set("g/words.tsv", "word\tv\ndog\t4\n");
  const Grammar grammar = Grammar::load("g/main.ag", {.files = files});
  CHECK(first_value(grammar, "dog") == "4");
  CHECK(grammar.files() == Texts{"g/main.ag", "g/parts/words.ag", "<std>/list.ag", "g/parts/../words.tsv"});

  files->set("g/main.ag", "import \"parts/wrods.ag\";");
  CHECK(error_of("g/main.ag", {.files = files}).diagnostics().at(0).help == "did you mean `parts/words.ag`?");
}

TEST_CASE("texts in memory hide the disk's, by whatever path") {
  const agw::test::ScratchFolder folder;
  const std::string main =
      folder.write("main.ag", "import \"k.ag\"; syn v: int on S; S -> \"a\" { v = K; };");
  folder.write("k.ag", "const K = 1;");
  const auto files = std::make_shared<MemoryFiles>(agw::disk_files());
  files->set(std::filesystem::relative(folder.path("k.ag")).string(), "const K = 2;");
  CHECK(first_value(Grammar::load(main, {.files = files}), "a") == "2");
  files->remove(folder.path("k.ag"));
  CHECK(first_value(Grammar::load(main, {.files = files}), "a") == "1");
  CHECK(error_of(main, {.files = std::make_shared<MemoryFiles>()}).files().empty());
}

TEST_CASE("a provider's refusal is reported at the import") {
  struct Locked : agw::FileProvider {
    bool exists(const std::string&) const override { return true; }
    std::string read(const std::string& path) const override {
      return path == "g.ag" ? "\nimport \"a.ag\";" : throw agw::FileError(path + " is locked");
    }
  };
  const agw::Diagnostic error = error_of("g.ag", {.files = std::make_shared<Locked>()}).diagnostics().at(0);
  CHECK(error.message == "a.ag is locked");
  CHECK(error.line == 2);
}

TEST_CASE("the compiled-in standard library is the one in the sources, and can be replaced") {
  for (const std::string& path : agw::test::files_under("stdlib", ".ag")) {
    const std::string inside = "<std>" + path.substr(path.find('/'));
    if (path.starts_with("stdlib/tests/")) {
      CHECK_FALSE(agw::standard_library().exists(inside));
    } else {
      CHECK(agw::standard_library().read(inside) == agw::test::file_text(path));
    }
  }
  CHECK_THROWS_WITH(Grammar::from_text("import std.tokens.c_coments;"),
                    ContainsSubstring("did you mean `std.tokens.c_comments`?"));

  const auto files = std::make_shared<MemoryFiles>();
  files->set("mine/list.ag", "const K = 5;");
  const char* const text = "import std.list; syn v: int on S; S -> \"a\" { v = K; };";
  CHECK(first_value(Grammar::from_text(text, {.files = files, .stdlib_folder = "mine"}), "a") == "5");
}

TEST_CASE("the limits on a grammar hold, and are checked") {
  const char* const text = "token T = /[ab]*a[ab]{6}/; S -> T;";
  CHECK_NOTHROW(Grammar::from_text(text));
  CHECK_THROWS_AS(Grammar::from_text(text, {.max_scanner_states = 10}), GrammarError);
  CHECK_THROWS_AS(Grammar::from_text(text, {.max_scanner_states = 0}), std::invalid_argument);
}

TEST_CASE("a grammar tells what it declares") {
  const Grammar grammar = Grammar::from_text(R"(
    grammar shop; param names: list<string> = []; const K = 1; principle Short "be brief" weight 2;
    extern fun price(item: string): int?;
    syn v: int on S; S -> "a" { v = K; require Short: len(names) < 2; };)");
  CHECK(grammar.name() == "shop");
  REQUIRE(grammar.parameters().size() == 1);
  CHECK(grammar.parameters()[0].type.name() == "list<string>");
  CHECK(grammar.attributes().at(0).name == "v");
  CHECK(grammar.principles().at(0).weight == 2);
  CHECK(grammar.externs().at(0).parameters.at(0).name == "item");
  CHECK(grammar.externs().at(0).result_type.name() == "int?");

  const Grammar module = Grammar::from_text("import std.lambda; type Lambda = Mine(n: int);");
  CHECK(module.type("Lambda").construct("Mine", 1).literal() == "Mine(1)");
  CHECK_THROWS_WITH(module.parser(), ContainsSubstring("has no productions"));
}

TEST_CASE("the deepest grammar loads, parses and is freed on a thread with a small stack") {
  static const std::string text = "syn v: int on S; S -> t:\"a\" { v = " + agw::test::times(490, "-(") +
                                  "len(t.text)" + agw::test::times(490, ")") + "; };";
  CHECK(agw::test::on_small_stack([] { return first_value(Grammar::from_text(text), "a"); }) == "1");
}

}  // namespace
}  // namespace library_test
