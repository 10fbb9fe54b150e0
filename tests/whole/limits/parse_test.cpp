// Each limit on a parse, as a user of `agw parse` meets it.
#include <fmt/format.h>

#include <set>

#include "agw/limits.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/repetition.hpp"
#include "tests/whole/limits/capped.hpp"

namespace agw::test {
namespace {

RunResult with_runaway(const std::string& script) {
  const ScratchFolder folder;
  folder.write("g.ag", file_text("tests/whole/limits/runaway.ag"));
  return run_capped(script, folder);
}

RunResult parse_runaway(const std::string& input, const std::string& options = "") {
  return with_runaway(fmt::format("agw parse g.ag -e '{}' {}", input, options));
}

void check_limit(const RunResult& result, const std::string& name, const std::string& remedy) {
  CHECK(result.status == 3);
  CHECK_THAT(result.errors, ContainsSubstring(name) && ContainsSubstring(remedy));
}

}  // namespace

TEST_CASE("each limit on a parse names itself and its option, and raising it lets the input through",
          "[heavy]") {
  const std::string pairs = "pairs" + times(60, " a");
  const auto [option, low, high, input, name] =
      GENERATE_COPY(table<std::string, int, int, std::string, std::string>({
          {"--max-readings", 63, 64, "readings b b b b b b", "`Bits` has more than 63 readings"},
          {"--max-items", 20, 200, pairs, "more than 20 items"},
          {"--max-derivations", 300, 30'000, pairs, "more than 300 derivations"},
          {"--max-memory", 1, 100, "range 500000", "more than 1 MB"},
          {"--max-number-bits", 100, 101, "bits 100", "past 100 bits"},
          {"--max-length", 1023, 1024, "string 10", "past a length of 1023"},
          {"--max-length", 1023, 1024, "list 10", "past a length of 1023"},
          {"--max-depth", 50, 200, "depth 100", "more than 50 deep"},
          {"--max-steps", 50, 200, "steps 100", "more than 50 steps"},
          {"--max-input-bytes", 6, 7, "steps 1", "longer than 6 bytes"},
          {"--max-work", 5000, 500'000, pairs, "more than 5000 units of work"},
          {"--max-work", 5000, 20'000, "steps 10000", "more than 5000 units of work"},
      }));
  CAPTURE(option, input);
  check_limit(parse_runaway(input, fmt::format("{} {}", option, low)), name, option);
  CHECK(parse_runaway(input, fmt::format("{} {}", option, high)).status == 0);
}

TEST_CASE("the defaults stop a runaway, at the published number", "[heavy]") {
  const auto [option, input] = GENERATE(table<std::string, std::string>({
      {"--max-readings", "readings" + times(18, " b")},
      {"--max-memory", "range 1000000000"},
      {"--max-number-bits", "bits 1000000000000"},
      {"--max-length", "string 31"},
      {"--max-length", "list 31"},
      {"--max-depth", "depth 1000000000"},
  }));
  check_limit(parse_runaway(input), fmt::format(" {}", published('`' + option)), option);
}

TEST_CASE("a length can be raised above its default, as far as 32 bits count", "[heavy]") {
  CHECK_THAT(parse_runaway("string 31", "--max-length 3000000000").output, ContainsSubstring("2147483648"));
  check_limit(parse_runaway("list 32", "--max-length 99000000000"), std::to_string(most_countable),
              "no option raises");
}

TEST_CASE("a count is refused before it outgrows 32 bits") {
  CHECK(published("Tokens") == most_countable);
  CHECK_NOTHROW(require_countable(most_countable, "tokens"));
  CHECK_THROWS_AS(require_countable(most_countable + 1, "tokens"), LimitReached);
}

TEST_CASE("--max-seconds ends what would take hours, and the next input has its own time", "[heavy]") {
  const std::string input = GENERATE("steps 99000000000000", "sum 10000");
  const RunResult result = parse_runaway(input, "-e 'depth 7' --max-seconds 0.5 --max-steps 99000000000001");
  check_limit(result, "more than 0.5 s", "--max-seconds");
  CHECK_THAT(result.output, ContainsSubstring("7"));
}

TEST_CASE("--max-seconds holds in `agw test`, and takes only a time", "[heavy]") {
  const RunResult result = with_runaway("echo 'sum 10000' > suite; agw test g.ag suite --max-seconds 0.05");
  CHECK(result.status == 3);
  CHECK_THAT(result.output, ContainsSubstring("--max-seconds"));
  for (const char* time : {"0", "nan", "1s"})
    CHECK(parse_runaway("steps 1", fmt::format("--max-seconds {}", time)).status == 2);
}

TEST_CASE("a stream or a line that never ends is refused", "[heavy]") {
  const std::string command =
      GENERATE("yes | agw parse g.ag", "agw parse g.ag /dev/zero", "agw parse g.ag --lines < /dev/zero");
  check_limit(with_runaway(command + " --max-input-bytes 100000"), "longer than 100000 bytes",
              "--max-input-bytes");
}

TEST_CASE("the lines before one that is too long are parsed", "[heavy]") {
  const RunResult result =
      with_runaway("printf 'depth 7\\ndepth 77\\n' | agw parse g.ag --lines --max-input-bytes 7");
  check_limit(result, "<stdin>:2:", "--max-input-bytes");
  CHECK_THAT(result.output, ContainsSubstring("7"));
}

TEST_CASE("what is printed and drawn is held to the limits too", "[heavy]") {
  const std::string many_trees = "pairs" + times(40, " a");
  const auto [input, options] = GENERATE_COPY(table<std::string, std::string>({
      {"shared 60", ""},
      {"shared 60", "--json"},
      {many_trees, "--trees 1000000000"},
      {many_trees, "--trees 1000000000 --json"},
  }));
  for (const auto& [option, value] : {std::pair{"--max-memory", "1"}, {"--max-seconds", "0.05"}}) {
    const RunResult result = parse_runaway(input, fmt::format("{} {} {}", options, option, value));
    CHECK(result.status == 3);
    CHECK_THAT(result.output + result.errors, ContainsSubstring(option));
  }
}

TEST_CASE("a tree that is exponentially larger than its forest is refused", "[heavy]") {
  std::string grammar = "S -> A0 \"x\"; A40 -> ;";
  for (int level = 0; level < 40; ++level) grammar += fmt::format("A{0} -> A{1} A{1};", level, level + 1);
  const ScratchFolder folder;
  folder.write("g.ag", grammar);
  check_limit(run_capped("agw parse g.ag -e x --trees 1 --chart-only --max-memory 20", folder),
              "the trees need more than 20 MB", "--max-memory");
}

TEST_CASE("a binary file is rejected in bounded memory", "[heavy]") {
  const RunResult result = with_runaway("ulimit -v 1000000; head -c 20000000 /dev/zero | agw parse g.ag");
  CHECK(result.status == 1);
  CHECK_THAT(result.errors, ContainsSubstring("<stdin>:1:1:"));
}

TEST_CASE("docs/limits.md has every option for a limit, with the default that the program has") {
  const std::string page = file_text("docs/limits.md");
  std::string help = run_agw({"parse", "--help"}).output;
  int options = 0;
  for (std::size_t at = 0; (at = help.find("  --max-", at)) != std::string::npos; ++options) {
    at += 2;
    const std::string option = help.substr(at, help.find(' ', at) - at);
    const std::size_t value = help.find_first_not_of(" \n", help.find("(default:", at) + 9);
    CAPTURE(option);
    if (help.compare(value, 4, "none") == 0) {
      CHECK_THAT(page, ContainsSubstring("| `" + option + "` | none |"));
    } else {
      CHECK(published('`' + option + '`') == std::stoull(help.substr(value)));
    }
  }
  std::set<std::string> listed;
  for (const std::string& line : lines_of(page)) {
    if (line.starts_with("| `--max-")) listed.insert(line.substr(0, line.find('|', 1)));
  }
  CHECK(options == std::ssize(listed));
}

}  // namespace agw::test
