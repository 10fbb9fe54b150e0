#include "compiler/source/render.hpp"

#include "runtime/base/text/suggest.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/internals.hpp"

namespace agw::compiler {
namespace {

struct Reported {
  Reported() {
    const FileId file = sources.add("a \"b\".ag", "syn é: int on S;\nS -> T { é = T.valeu; };\n");
    diagnostics.error("unknown-attribute", {file, 32, 39}, "`T` has no attribute `valeu`")
        .note({file, 4, 6}, "declared here")
        .note({}, "in passing")
        .help("did you mean `value`?");
  }

  Sources sources;
  Diagnostics diagnostics;
};

TEST_CASE_METHOD(Reported, "a diagnostic shows its place, its line, its notes and its help") {
  CHECK(render(diagnostics, sources) ==
        "a \"b\".ag:2:14: error: `T` has no attribute `valeu`\n"
        "    2 | S -> T { é = T.valeu; };\n"
        "      |              ^^^^^^^\n"
        "a \"b\".ag:1:5: note: declared here\n"
        "    1 | syn é: int on S;\n"
        "      |     ^\n"
        "      = note: in passing\n"
        "      = help: did you mean `value`?\n");
}

TEST_CASE_METHOD(Reported, "colour adds escape sequences and nothing else") {
  std::string coloured = render(diagnostics, sources, true);
  CHECK_THAT(coloured, ContainsSubstring("\x1b[1;31merror:\x1b[0m"));
  for (std::size_t at = 0; (at = coloured.find('\x1b')) != std::string::npos;)
    coloured.erase(at, coloured.find('m', at) + 1 - at);
  CHECK(coloured == render(diagnostics, sources));
}

TEST_CASE_METHOD(Reported, "JSON holds the same facts as data") {
  CHECK(render_json(diagnostics, sources) ==
        R"({"ok": false, "diagnostics": [{"severity": "error", "code": "unknown-attribute", )"
        R"("file": "a \"b\".ag", "line": 2, "column": 14, "end_line": 2, "end_column": 21, )"
        R"("message": "`T` has no attribute `valeu`", "notes": [)"
        R"({"file": "a \"b\".ag", "line": 1, "column": 5, "end_line": 1, "end_column": 6, )"
        R"("message": "declared here"}, )"
        R"({"file": null, "line": null, "column": null, "end_line": null, "end_column": null, )"
        R"("message": "in passing"}], "help": "did you mean `value`?"}]})"
        "\n");
}

TEST_CASE("a warning with no position is one safe line, and leaves the grammar ok") {
  const Sources sources;
  Diagnostics diagnostics;
  diagnostics.warning("odd", {}, "a \x1b[2J name");
  CHECK(render(diagnostics, sources) == "warning: a \\u{1b}[2J name\n");
  CHECK_THAT(render_json(diagnostics, sources),
             StartsWith(R"({"ok": true)") && ContainsSubstring(R"("help": null)"));
}

TEST_CASE("the closest name is suggested only when it is close") {
  CHECK(closest("Trem", {"Sum", "Tree", "Term"}) == "Term");
  CHECK(closest("expr", {"exp", "EXPR"}) == "EXPR");
  CHECK(closest("grose", {"größe", "große"}) == "große");
  CHECK(closest("valu", {"valu", "value", "values"}) == "value");
  CHECK(closest("ab", {"ac", "ad"}) == "ac");
  CHECK_FALSE(closest("x", {"y"}));
  CHECK_FALSE(closest("Missing", {"S", "Mass"}));
  CHECK_FALSE(closest("a", {}));
}

}  // namespace
}  // namespace agw::compiler
