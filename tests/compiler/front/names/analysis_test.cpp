#include "agw/analysis.hpp"

#include <fmt/core.h>

#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "tests/support/catch.hpp"

namespace agw {
namespace {

using Lines = std::vector<std::string>;

const std::string library = R"(// The shapes of trees.
/// Two lines.
type Tree =
  // No children.
  | Leaf(size: int)
  | Node(size: int, parts: list<Tree> = []);
/* Picks
 * the first. */
fun first<T>(items: list<T>, otherwise: T): T = match items { [head, ..] => head, _ => otherwise };
const BASE = 10;  // Not about the next.
param strict: bool = true;
fragment DIGIT = /[0-9]/;
token NUMBER = /{DIGIT}+/ push inner;
token END = "." in inner pop;
)";

const std::string grammar = R"(import "parts/library.ag";
import std.list;
symbols Phrase = Sum, Term;
syn tree: Tree on Phrase;
inh depth: int = 0 on Term;
principle small "It is small.";
left "+";
right NEG;
Sum -> a:Sum "+" Term { let total = a.tree.size + Term.tree.size; tree = Node(size: total); Term.depth = 1; }
     | "-" xs:Term+ %prec NEG { tree = first(xs.tree, Leaf(0)); };
Sum -> Term | "!" Sum %prec NEG;
Term -> NUMBER END { tree = Leaf(self.depth + BASE); require small: strict at NUMBER; };
test "1." with strict = false => self.tree.size == 10;
)";

class Sample {
 public:
  explicit Sample(const std::string& text = grammar) : analysis(analyse(text)) {}

  /// The offset of the `$` in a piece of the file's text.
  std::size_t offset(std::string marked, const std::string& file = "main.ag") const {
    const std::size_t mark = marked.find('$');
    const std::size_t found = analysis.text(file).find(marked.erase(mark, 1));
    REQUIRE(found != std::string::npos);
    return found + mark;
  }

  Analysis::Definition definition(const std::string& marked, const std::string& file = "main.ag") const {
    const auto found = analysis.definition_at(file, offset(marked, file));
    REQUIRE(found.has_value());
    return *found;
  }

  std::string type(const std::string& marked) const {
    const auto found = analysis.type_at("main.ag", offset(marked));
    return found ? found->type : "no type";
  }

  Lines references(const std::string& marked) const {
    Lines places;
    for (const Analysis::Reference& use : analysis.references(definition(marked)))
      places.push_back(
          fmt::format("{}:{}:{}{}", use.file, use.line, use.column, use.declares ? " declares" : ""));
    return places;
  }

  const Analysis analysis;

 private:
  static Analysis analyse(const std::string& text) {
    const auto files = std::make_shared<MemoryFiles>();
    files->set("parts/library.ag", library);
    files->set("words.tsv", "word\tcategory\tn\na\tNoun\t1\n");
    return Analysis::from_text(text, "main.ag", {files});
  }
};

const std::string part = "parts/library.ag";

TEST_CASE("Every kind of name leads to its definition") {
  const Sample sample;
  for (const Diagnostic& found : sample.analysis.diagnostics()) FAIL_CHECK(found.rendered);

  struct Case {
    const char* use;
    std::string file;
    NameKind kind;
    std::size_t line;
    const char* type;
  };
  const Case cases[] = {
      {"+ $Term.tree", "main.ag", NameKind::symbol, 12, ""},
      {"at $NUMBER", "main.ag", NameKind::token, 13, ""},
      {"{$DIGIT}", part, NameKind::fragment, 12, ""},
      {"a.$tree", "main.ag", NameKind::attribute, 4, "Tree"},
      {"Term.$depth", "main.ag", NameKind::attribute, 5, "int"},
      {"$a.tree", "main.ag", NameKind::label, 9, ""},
      {"size: $total", "main.ag", NameKind::variable, 9, "int"},
      {"=> $head", part, NameKind::variable, 9, "T"},
      {"=> $otherwise", part, NameKind::parameter, 9, "T"},
      {"list<$T>", part, NameKind::type_parameter, 9, ""},
      {"$first(", "main.ag", NameKind::function, 9, "<T>(items: list<T>, otherwise: T): T"},
      {"$BASE", "main.ag", NameKind::constant, 10, "int"},
      {"with $strict", "main.ag", NameKind::param, 11, "bool"},
      {": $Tree", "main.ag", NameKind::type, 3, ""},
      {"$Leaf(0)", "main.ag", NameKind::constructor, 5, "(size: int): Tree"},
      {"Node($size", "main.ag", NameKind::field, 6, "int"},
      {"require $small", "main.ag", NameKind::principle, 6, ""},
      {"push $inner", part, NameKind::mode, 14, ""},
      {"%prec $NEG", "main.ag", NameKind::level, 8, ""},
      {"on $Phrase", "main.ag", NameKind::symbol_set, 3, ""},
  };
  for (const Case& one : cases) {
    INFO(one.use);
    const Analysis::Definition found = sample.definition(one.use, one.file);
    CHECK(found.kind == one.kind);
    CHECK(found.place.line == one.line);
    CHECK(found.type == one.type);
  }
}

TEST_CASE("References cross imports, and tell declarations from uses") {
  const Sample sample;
  CHECK(sample.references("a:$Sum") == Lines{"main.ag:3:18", "main.ag:9:1 declares", "main.ag:9:10",
                                             "main.ag:11:1 declares", "main.ag:11:19"});
  CHECK(sample.references("with $strict") ==
        Lines{"main.ag:12:69", "main.ag:13:16", part + ":11:7 declares"});
}

TEST_CASE("A field that several constructors have has a definition in each") {
  const Sample sample;
  const auto all = sample.analysis.definitions();
  Lines owners;
  for (const auto& field : sample.analysis.definitions_at("main.ag", sample.offset("a.tree.$size")))
    owners.push_back(all.at(field.owner.value()).name);
  CHECK(owners == Lines{"Leaf", "Node"});
}

TEST_CASE("The type at an offset is that of the name, or of the innermost expression") {
  const Sample sample;
  CHECK(sample.type("xs.$tree") == "list<Tree>");
  CHECK(sample.type("$a.tree.size") == "Tree");
  CHECK(sample.type("a.tree.$size") == "int");
  CHECK(sample.type("size $== 10") == "bool");
  CHECK(sample.type("{ $tree = Leaf") == "Tree");
  CHECK(sample.type("$Leaf(0)") == "(size: int): Tree");
  CHECK(sample.type("Leaf($0)") == "int");
  CHECK(sample.type("$left") == "no type");
}

TEST_CASE("A definition has its whole declaration, and the comment above that") {
  const Sample sample;
  const Analysis::Definition tree = sample.definition(": $Tree");
  CHECK(tree.comment == "The shapes of trees.\nTwo lines.");
  CHECK(tree.declaration.offset == library.find("type Tree"));
  CHECK(tree.declaration.end_offset == library.find("\n/* Picks"));
  CHECK(sample.definition("$Leaf(0)").comment == "No children.");
  CHECK(sample.definition("$first(").comment == "Picks\nthe first.");
  CHECK(sample.definition("with $strict").comment.empty());
}

TEST_CASE("The outline has a file's definitions in order, but for the local ones") {
  const Sample sample;
  Lines names;
  for (const auto& found : sample.analysis.outline("./parts/../main.ag")) names.push_back(found.name);
  CHECK(names == Lines{"Phrase", "tree", "depth", "small", "NEG", "Sum", "Term"});
  CHECK(sample.analysis.files().at(1) == part);
}

TEST_CASE("A name of the standard library leads there, unless the grammar hides it") {
  const Sample sample("import std.tokens;\nS -> INTEGER IDENTIFIER;\ntoken INTEGER = /0/;\n");
  CHECK(sample.definition("$INTEGER").place.file == "main.ag");
  const Analysis::Definition standard = sample.definition("$IDENTIFIER");
  CHECK(standard.place.file.starts_with(standard_library_folder));
  CHECK(sample.analysis.text(standard.place.file).substr(standard.place.offset, 10) == "IDENTIFIER");
}

TEST_CASE("A table defines its categories, and its columns refer to attributes") {
  const Sample sample("syn n: int on S, Noun;\nS -> Noun;\nlexicon from \"words.tsv\";\n");
  CHECK(sample.references("-> $Noun") == Lines{"main.ag:1:18", "main.ag:2:6", "words.tsv:2:3 declares"});
  CHECK(sample.references("syn $n") == Lines{"main.ag:1:5 declares", "words.tsv:1:15"});
}

TEST_CASE("A declaration with a syntax error is still found from its uses") {
  const Sample sample(
      "syn n: int on S, T;\nS -> T { n = twice(T.n); };\nT -> ( ;\nfun twice(x: int): int = x + ;\n");
  CHECK(sample.analysis.has_errors());
  CHECK(sample.definition("$T.n").place.line == 3);
  CHECK(sample.definition("$twice(T").kind == NameKind::function);
  CHECK(sample.type("T.$n") == "int");
  CHECK(sample.type("twice$(T") == "no type");
}

TEST_CASE("Positions count characters, and one that is nowhere gives nothing") {
  const Sample sample("\u00c9 -> \"a\" B;\r\nB -> \"b\";\r\n");
  CHECK(sample.analysis.offset_of("main.ag", 1, 10) == 10);
  CHECK(sample.analysis.offset_of("main.ag", 1, 99) == 12);
  CHECK(sample.analysis.definition_at("main.ag", 11).value().place.offset == 13);
  CHECK_FALSE(sample.analysis.offset_of("main.ag", 9, 1));
  CHECK_FALSE(sample.analysis.definition_at("main.ag", 6));
  CHECK_FALSE(sample.analysis.definition_at("main.ag", 1000));
  CHECK_FALSE(sample.analysis.type_at("other.ag", 0));
  CHECK(sample.analysis.outline("other.ag").empty());
}

TEST_CASE("The deepest nesting is analysed on a thread of the caller's") {
  const std::string text = "const DEEP = " + std::string(990, '[') + "1" + std::string(990, ']') + ";";
  std::size_t found = 0;
  std::thread([&] { found = Analysis::from_text(text).definitions().size(); }).join();
  CHECK(found == 1);
}

TEST_CASE("A file that cannot be read gives a diagnostic") {
  const Analysis analysis = Analysis::load("absent.ag", {std::make_shared<MemoryFiles>()});
  REQUIRE(analysis.diagnostics().size() == 1);
  CHECK(analysis.diagnostics()[0].code == "unreadable-file");
  CHECK(analysis.definitions().empty());
}

TEST_CASE("The later stages report too, unless only the front end is asked for") {
  const std::string text = "token A = /a/;\nS -> A | \"a\";\n";
  CHECK(Analysis::from_text(text).diagnostics().size() == 1);
  CHECK(Analysis::from_text(text, "g.ag", {.front_end_only = true}).diagnostics().empty());
}

}  // namespace
}  // namespace agw
