#include "tests/support/agreement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "runtime/forest/forest_grammar.hpp"

namespace agw::test {
namespace {

/// All that a user can see of a parse, a line for each thing.
std::vector<std::string> transcript_of(const Parse& parse, const Tables& tables, const std::string& input) {
  std::vector<std::string> lines = parse.values;
  lines.push_back("count " + parse.count);
  for (const Error& error : parse.errors) {
    lines.push_back(fmt::format("{} {}-{} {}:{} {} {}", static_cast<int>(error.kind), error.offset,
                                error.end_offset, error.line, error.column, error.message, error.note));
    lines.insert(lines.end(), error.expected.begin(), error.expected.end());
  }
  for (const Violation& broken : parse.why.value_or(Explanation()).violations)
    lines.push_back(
        fmt::format("{}-{} {} {}", broken.offset, broken.end_offset, broken.message, broken.note));
  lines.insert(lines.end(), parse.trees.begin(), parse.trees.end());
  if (parse.forest) {
    for (std::string& line : forest_lines(forest_grammar(*parse.forest, tables, Input(input)), tables, true))
      lines.push_back(std::move(line));
  }
  lines.emplace_back("nothing more");
  return lines;
}

}  // namespace

AllEngines::AllEngines(const std::string& grammar) {
  for (const EngineChoice& engine : all_engines()) parsers_.emplace_back(grammar, engine);
}

Parse AllEngines::parse(const std::string& input, const ParseOptions& options, std::size_t trees) {
  Parse first = parsers_.front().parse(input, options, trees);
  if (first.reached_limit()) return first;
  const std::vector<std::string> expected = transcript_of(first, parsers_.front().tables(), input);
  for (std::size_t index = 1; index < parsers_.size(); ++index) {
    Parse other = parsers_[index].parse(input, options, trees);
    if (other.reached_limit()) return other;
    const std::vector<std::string> actual = transcript_of(other, parsers_[index].tables(), input);
    if (actual == expected) continue;
    const auto [one, another] = std::ranges::mismatch(expected, actual);
    throw std::runtime_error(fmt::format("{} gives: {}\n{} gives: {}", all_engines().front().name, *one,
                                         all_engines()[index].name, *another));
  }
  return first;
}

}  // namespace agw::test
