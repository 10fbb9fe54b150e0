// The `editor` declarations of the samples protobuf and minic.
#include <algorithm>
#include <string>

#include "tests/runtime/command/language/served.hpp"

namespace agw::test {
namespace {

bool offers(const Strings& completions, const std::string& name) {
  return std::ranges::count(completions, name) == 1;
}

TEST_CASE("The protobuf sample follows names into nested messages and other files, in a broken text too") {
  Served served("samples/protobuf/protobuf.ag");
  served.write("other.proto", "syntax = 'proto3';\nmessage Far {}\n");
  served.open(
      "syntax = 'proto3'; import 'other.proto';\n"
      "message A { B.C c = 1; Far far = 2; int32 = 3; }\n"
      "message B {\n"
      "  // Inner.\n"
      "  enum C { Z = 0; }\n"
      "}\n");
  CHECK(served.places("definition", "B.|C") == Strings{"main 4:7-4:8"});
  CHECK(served.places("definition", "|Far far") == Strings{"other.proto 1:8-1:11"});
  CHECK(served.ask("hover", "B.|C")["contents"]["value"].string() == "`B.C`\n\nInner.");
  CHECK(offers(served.completions("; F|ar far"), "Far"));
  CHECK(served.ask("documentSymbol").elements().size() == 2);
}

TEST_CASE("The protobuf sample indents its example as it is") {
  const std::string tidy = file_text("samples/protobuf/example.proto") + "// The end: {\n";
  std::string flat;
  for (const std::string& line : lines_of(tidy))
    flat += line.substr(std::min(line.find_first_not_of(' '), line.size())) + '\n';
  Served served("samples/protobuf/protobuf.ag");
  served.open(flat);
  const std::vector<JsonView> edits = served.ask("formatting").elements();
  for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
    const service::Range range = served.client.bytes_of(served.file, (*edit)["range"]);
    flat.replace(range.begin, range.end - range.begin, (*edit)["newText"].string());
  }
  CHECK(flat == tidy);
}

TEST_CASE("The minic sample leads from each use to its declaration") {
  Served served("samples/minic/minic.ag");
  served.open(
      "struct s { int key; };\n"
      "typedef struct s T;\n"
      "int f(T* p, int n) { { int n = 1; p->key = n; } int = 2; return f(p, n); }\n");
  CHECK(served.places("definition", "->|key") == Strings{"main 0:15-0:18"});
  CHECK(served.places("definition", "(|T*") == Strings{"main 1:17-1:18"});
  CHECK(served.places("definition", "key = |n") == Strings{"main 2:27-2:28"});
  CHECK(served.places("definition", "(p, |n)") == Strings{"main 2:16-2:17"});
  CHECK(served.ask("hover", "return |f")["contents"]["value"].string() == "`int f(struct s*, int)`");
  CHECK(offers(served.completions("p->|key"), "key"));
}

}  // namespace
}  // namespace agw::test
