#include "tests/workbench/import/imported.hpp"

#include <fmt/core.h>

#include "compiler/source/wording.hpp"
#include "tests/support/catch.hpp"

namespace agw::test {

Imported::Imported(const std::string& file_name, const std::string& bytes, std::vector<std::string> options) {
  folder_.write(file_name, bytes);
  options.insert(options.begin(), {"import", file_name, "-o", "g.ag"});
  const RunResult imported = run_agw(options, {.folder = folder_.path()});
  warnings = imported.errors;
  INFO(bytes << '\n' << warnings);
  REQUIRE(imported.status == 0);

  text = file_text(folder_.path("g.ag"));
  const RunResult checked = run_agw({"check", "g.ag"}, {.folder = folder_.path()});
  check_warnings = checked.errors;
  INFO(text << check_warnings);
  REQUIRE(checked.status == 0);
  CHECK(run_agw({"format", "--check", "g.ag"}, {.folder = folder_.path()}).status == 0);
}

std::string Imported::parse(const std::string& sentence, std::vector<std::string> options) const {
  options.insert(options.begin(), {"parse", "g.ag", "--json"});
  return run_agw(options, {.input = sentence, .folder = folder_.path()}).output;
}

void Imported::check_counts(const Counts& counts) const {
  std::string tested = text;
  for (const auto& [sentence, count] : counts) {
    tested += fmt::format("test {} => {};\n", compiler::literal_name(sentence),
                          count == 0 ? "rejected" : fmt::format("{} trees", count));
  }
  folder_.write("tested.ag", tested);
  const RunResult result = run_agw({"test", "tested.ag"}, {.folder = folder_.path()});
  INFO(text << result.errors);
  CHECK(result.output == fmt::format("{} passed, 0 failed\n", counts.size()));
}

void check_refusals(const std::string& file_name,
                    const std::vector<std::pair<std::string, std::string>>& cases) {
  const ScratchFolder folder;
  for (const auto& [source, diagnostic] : cases) {
    folder.write(file_name, source);
    const RunResult result = run_agw({"import", file_name}, {.folder = folder.path()});
    INFO(source);
    CHECK(result.status == 2);
    CHECK(result.output.empty());
    CHECK_THAT(result.errors, ContainsSubstring(file_name + ':' + diagnostic));
  }
}

}  // namespace agw::test
