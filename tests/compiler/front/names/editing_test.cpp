#include <memory>
#include <string>
#include <vector>

#include "agw/analysis.hpp"
#include "tests/support/catch.hpp"

namespace agw {
namespace {

std::vector<std::string> names_of(const std::vector<Analysis::Definition>& definitions) {
  std::vector<std::string> names;
  for (const Analysis::Definition& definition : definitions) names.push_back(definition.name);
  return names;
}

TEST_CASE("An earlier analysis changes no answer, even where an edit renumbers the files") {
  const auto files = std::make_shared<MemoryFiles>();
  files->set("a.ag", "A -> \"a\" B");
  files->set("b.ag", "B -> { = }; const K = 1;");
  Analysis earlier = Analysis::from_text("", "main.ag", {files, true});
  for (const char* text :
       {R"(import "a.ag"; S -> A;)", R"(import "a.ag"; S -> A C;)",
        R"(import "b.ag"; import "a.ag"; S -> A;)", R"(import "b.ag"; import "a.ag";)", ""}) {
    const Analysis fresh = Analysis::from_text(text, "main.ag", {files, true});
    earlier =
        Analysis::from_text(text, "main.ag", {.files = files, .front_end_only = true, .earlier = &earlier});
    CHECK(earlier.diagnostics() == fresh.diagnostics());
    CHECK(names_of(earlier.definitions()) == names_of(fresh.definitions()));
  }
}

TEST_CASE("Symbols and attributes know each other, through sets and threads") {
  const Analysis analysis = Analysis::from_text(
      "S -> A; A -> B; B -> ; symbols Low = A, B; symbols All = S, Low;\n"
      "syn size: int = 0 on All; thread here, next: int = 0 on Low;");
  const auto at = [&](std::size_t line, std::size_t column) {
    return *analysis.definition_at("grammar.ag", *analysis.offset_of("grammar.ag", line, column));
  };
  CHECK(names_of(analysis.attributes_of(at(1, 1))) == std::vector<std::string>{"size"});
  CHECK(names_of(analysis.attributes_of(at(1, 6))) == std::vector<std::string>{"size", "here", "next"});
  CHECK(names_of(analysis.symbols_of(at(2, 5))) == std::vector<std::string>{"S", "A", "B"});
  CHECK(analysis.joined_with(at(2, 5)).empty());
}

}  // namespace
}  // namespace agw
