// Nothing recurses on the depth of the input. Every run here has a machine stack of one megabyte.
#include "tests/support/catch.hpp"
#include "tests/support/engines.hpp"
#include "tests/whole/limits/capped.hpp"

namespace agw::test {
namespace {

constexpr int million = 1'000'000;

std::string nested_input(int depth, const std::string& core) {
  return std::string(depth, '(') + core + std::string(depth, ')');
}

RunResult parse_deep(const std::string& grammar, const std::string& input, const std::string& options) {
  const ScratchFolder folder;
  folder.write("g.ag", file_text(grammar));
  folder.write("input", input);
  return run_capped("ulimit -s 1024; agw parse g.ag input " + options, folder);
}

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; ++at) ++count;
  return count;
}

}  // namespace

TEST_CASE("input nested a million deep is parsed, counted, printed and freed", "[heavy]") {
  const auto [options, count] = GENERATE(table<std::string, std::string>({
      {"--count", "1 tree"},
      {"--count --json --chart-only", R"("count": "1")"},
  }));
  const RunResult result = parse_deep("tests/compiler/back/cpp/deep.ag", nested_input(million, "x"), options);
  CHECK(result.status == 0);
  CHECK(occurrences(result.output, "Node") == million);
  CHECK(occurrences(result.output, count) == 1);
}

TEST_CASE("late attributes go down a million levels and come back", "[heavy]") {
  const RunResult result = parse_deep("tests/whole/limits/levels.ag", nested_input(million, "x"), "");
  CHECK(result.status == 0);
  CHECK_THAT(result.output, ContainsSubstring("1000000"));
}

TEST_CASE("an error a million levels down is found", "[heavy]") {
  const RunResult result = parse_deep("tests/compiler/back/cpp/deep.ag", nested_input(million, ""), "");
  CHECK(result.status == 1);
  CHECK_THAT(result.errors, ContainsSubstring("input:1:1000001: error: unexpected \")\""));
}

// A megabyte has too little room for even a return address and a frame pointer at each of these levels.
TEST_CASE("deep trees and forests are drawn, and deep rejections explained", "[heavy]") {
  constexpr int depth = 70'000;
  const std::string options = GENERATE("--trees 1", "--trees 1 --format brackets --attributes",
                                       "--trees 1 --format latex", "--trees 1 --format dot",
                                       "--forest --ambiguities", "--forest --format dot", "--trees 1 --why");
  CAPTURE(options);
  const bool rejects = options.ends_with("--why");
  const RunResult result =
      parse_deep("tests/whole/limits/levels.ag", nested_input(depth, rejects ? "y" : "x"), options);
  CHECK(result.status == (rejects ? 1 : 0));
  CHECK(occurrences(result.output, "Nest") > depth);
  if (rejects) CHECK_THAT(result.errors, ContainsSubstring("input:1:70001: error: too deep"));
}

}  // namespace agw::test
