#include "tests/workbench/cli/session.hpp"

#include <span>
#include <sstream>

#include "tests/support/catch.hpp"
#include "tests/support/run.hpp"

namespace agw::test {
namespace {

constexpr std::string_view wildcard = "...";
constexpr char separator = '\x1e';

bool line_matches(std::string_view pattern, std::string_view line) {
  const std::size_t gap = pattern.find(wildcard);
  if (gap == pattern.npos) return pattern == line;
  if (!line.starts_with(pattern.substr(0, gap))) return false;
  for (std::size_t rest = gap; rest <= line.size(); ++rest) {
    if (line_matches(pattern.substr(gap + wildcard.size()), line.substr(rest))) return true;
  }
  return false;
}

bool lines_match(std::span<const std::string> patterns, std::span<const std::string> lines) {
  if (patterns.empty()) return lines.empty();
  if (patterns.front() != wildcard) {
    return !lines.empty() && line_matches(patterns.front(), lines.front()) &&
           lines_match(patterns.subspan(1), lines.subspan(1));
  }
  for (std::size_t skipped = 0; skipped <= lines.size(); ++skipped) {
    if (lines_match(patterns.subspan(1), lines.subspan(skipped))) return true;
  }
  return false;
}

/// Blank lines at the end only set commands apart.
std::vector<std::string> without_last_blanks(std::vector<std::string> lines) {
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

std::vector<std::string> run_exchanges(const std::vector<Exchange>& exchanges, const std::string& folder) {
  std::string script =
      "exec 2>&1; export LC_ALL=C.UTF-8; end_exchange() { local status=$?; printf '\x1e'; return $status; "
      "}\n";
  for (const Exchange& exchange : exchanges) script += exchange.command + "\nend_exchange\n";

  std::istringstream printed(run_script(script, {.folder = folder}).output);
  std::vector<std::string> outputs(exchanges.size(), "(the shell ended before this command)");
  for (std::string& output : outputs) std::getline(printed, output, separator);
  return outputs;
}

bool output_matches(const std::vector<std::string>& expected, const std::string& output) {
  return lines_match(without_last_blanks(expected), without_last_blanks(lines_of(output)));
}

}  // namespace

std::vector<Exchange> read_exchanges(const std::vector<std::string>& lines, const std::string& file,
                                     std::size_t first_line) {
  std::vector<Exchange> exchanges;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const std::string& line = lines[index];
    const std::string place = file + ':' + std::to_string(first_line + index);
    if (!exchanges.empty() && exchanges.back().command.ends_with('\\')) {
      exchanges.back().command += '\n' + line;
    } else if (line.starts_with("$ ")) {
      exchanges.push_back({place, line.substr(2)});
    } else if (!exchanges.empty()) {
      exchanges.back().expected.push_back(line);
    } else {
      FAIL(place << ": output comes before any `$ command`");
    }
  }
  return exchanges;
}

std::vector<std::string> check_exchanges(const std::vector<Exchange>& exchanges, const std::string& folder) {
  std::vector<std::string> outputs = run_exchanges(exchanges, folder);
  for (std::size_t index = 0; index < exchanges.size(); ++index) {
    const Exchange& exchange = exchanges[index];
    std::string expected;
    for (const std::string& line : exchange.expected) expected += line + '\n';
    INFO(exchange.place << ": $ " << exchange.command << "\nexpected:\n"
                        << expected << "printed:\n"
                        << outputs[index]);
    const bool as_expected = output_matches(exchange.expected, outputs[index]);
    CHECK(as_expected);
  }
  return outputs;
}

TEST_CASE("expected output is exact, but for its wildcards") {
  CHECK(output_matches({"a", "b", ""}, "a\nb\n"));
  CHECK(output_matches({"a", "...", "d"}, "a\nb\nc\nd\n"));
  CHECK(output_matches({"...", "time: ... s"}, "time: 0.5 s\n"));
  CHECK_FALSE(output_matches({"a"}, "a\nb\n"));
  CHECK_FALSE(output_matches({}, "a\n"));
  CHECK_FALSE(output_matches({"a", "...", "d"}, "a\nb\n"));
  CHECK_FALSE(output_matches({"a ... c"}, "a b\nc\n"));
}

}  // namespace agw::test
