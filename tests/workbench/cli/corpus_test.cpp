// Runs whole grammars: tests/corpus through every way of parsing, and the tests of the samples and the
// stdlib.
//
// In a corpus file, a comment `//$ ARGUMENTS` gives arguments for `agw parse`. The `//  ` comments under it
// are its output (see session.hpp), and then `exit N` unless the status is 0. A file with the comment `//!
// native` is also built, and its program must print the same bytes.
#include <algorithm>
#include <filesystem>
#include <set>

#include "tests/support/catch.hpp"
#include "tests/support/run.hpp"
#include "tests/support/trials.hpp"
#include "tests/workbench/cli/session.hpp"

namespace agw::test {
namespace {

std::vector<Exchange> read_cases(const std::string& grammar, const std::string& parser) {
  const std::vector<std::string> lines = lines_of(file_text(grammar));
  std::vector<Exchange> cases;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    if (!lines[index].starts_with("//$ ")) continue;
    Exchange& added = cases.emplace_back(Exchange{grammar + ':' + std::to_string(index + 1),
                                                  parser + lines[index].substr(3) + " || echo \"exit $?\""});
    while (index + 1 < lines.size() && lines[index + 1].starts_with("//  ")) {
      added.expected.push_back(lines[++index].substr(4));
    }
  }
  REQUIRE_FALSE(cases.empty());
  return cases;
}

std::vector<std::string> check_cases(const std::string& grammar, const std::string& parser) {
  return check_exchanges(read_cases(grammar, parser), ".");
}

TEST_CASE("the corpus gives its results, and the same bytes on every engine", "[corpus]") {
  const std::string grammar = GENERATE(from_range(files_under("tests/corpus", ".ag")));
  INFO(grammar);
  const std::vector<std::string> outputs = check_cases(grammar, "agw parse " + grammar);
  CHECK(outputs == check_cases(grammar, "agw parse --chart-only " + grammar));
  CHECK(outputs == check_cases(grammar, "agw parse --machine basic " + grammar));
}

TEST_CASE("a built program prints the same bytes as `agw parse`", "[native]") {
  std::vector<std::string> marked = files_under("tests/corpus", ".ag");
  std::erase_if(marked,
                [](const std::string& path) { return file_text(path).find("\n//! native\n") == path.npos; });
  REQUIRE_FALSE(marked.empty());
  marked.resize(std::min(marked.size(), scaled_trials(marked.size())));
  const std::string grammar = GENERATE_COPY(from_range(marked));
  const ScratchFolder scratch;
  const RunResult built = run_agw({"build", grammar, "-o", scratch.path("parser")});
  INFO(grammar << '\n' << built.errors);
  REQUIRE(built.status == 0);
  CHECK(check_cases(grammar, '\'' + scratch.path("parser") + '\'') ==
        check_cases(grammar, "agw parse " + grammar));
}

/// A part of a larger grammar need not stand alone, and is tested through what imports it.
std::set<std::string> imported_files(const std::vector<std::string>& grammars) {
  constexpr std::string_view opening = "import \"";
  std::set<std::string> imported;
  for (const std::string& grammar : grammars) {
    for (const std::string& line : lines_of(file_text(grammar))) {
      if (!line.starts_with(opening)) continue;
      const std::string name = line.substr(opening.size(), line.find('"', opening.size()) - opening.size());
      const std::string path =
          (std::filesystem::path(grammar).parent_path() / name).lexically_normal().string();
      if (file_text(path).find("\ntest ") == std::string::npos) imported.insert(path);
    }
  }
  return imported;
}

void check_own_tests(const std::vector<std::string>& grammars) {
  REQUIRE_FALSE(grammars.empty());
  const std::set<std::string> parts = imported_files(grammars);
  for (const std::string& grammar : grammars) {
    if (parts.contains(grammar)) continue;
    const RunResult result = run_agw({"test", grammar});
    INFO(grammar << '\n' << result.output << result.errors);
    CHECK(result.status == 0);
  }
}

TEST_CASE("the samples and the modules of the standard library pass their own tests", "[samples]") {
  std::vector<std::string> grammars = files_under(GENERATE("samples", "stdlib"), ".ag");
  // Of the GB sample, which is slow under a sanitizer, one small language is enough here.
  std::erase_if(grammars, [](const std::string& path) {
    return path.starts_with("samples/gb/") && path != "samples/gb/japanese.ag";
  });
  check_own_tests(grammars);
}

TEST_CASE("every grammar of the GB sample passes its own tests", "[samples][heavy]") {
  check_own_tests(files_under("samples/gb", ".ag"));
}

void check_gb(const std::string& language, const std::vector<std::string>& options) {
  std::vector<std::string> arguments{"test", "samples/gb/" + language + ".ag"};
  if (language == "english")
    for (const std::string& suite : files_under("samples/gb", ".txt")) arguments.push_back(suite);
  arguments.insert(arguments.end(), options.begin(), options.end());
  const RunResult result = run_agw(arguments);
  INFO(language << '\n' << result.output << result.errors);
  CHECK(result.status == 0);
}

TEST_CASE("the model of English gives its judgements, for the reasons that they name", "[samples][heavy]") {
  REQUIRE_FALSE(files_under("samples/gb", ".txt").empty());
  check_gb("english", {"--labels"});
}

TEST_CASE("the pruning of the GB sample changes no verdict", "[samples][heavy]") {
  check_gb(GENERATE("english", "italian", "japanese", "dutch", "german"), {"--set", "prune=false"});
}

}  // namespace
}  // namespace agw::test
