#include "compiler/back/scanner/lazy_warning.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "runtime/base/text/utf8.hpp"

namespace agw::compiler {
namespace {

/// Stand-ins for the pattern as it is, and with the flag.
constexpr SymbolId as_written(0);
constexpr SymbolId with_flag(1);

/// One character of each class, those that are easy to read first.
std::vector<Alphabet::Interval> examples_of_classes(const Alphabet& alphabet) {
  std::vector<Alphabet::Interval> examples;
  std::vector<bool> has_example(alphabet.class_count);
  const auto add = [&](char32_t code) {
    const std::uint32_t character_class =
        std::ranges::upper_bound(alphabet.intervals, code, {}, &Alphabet::Interval::first)[-1]
            .character_class;
    if (!has_example[character_class]) examples.push_back({code, character_class});
    has_example[character_class] = true;
  };
  for (char32_t code = 'a'; code <= 'z'; ++code) add(code);
  for (char32_t code = ' '; code <= '~'; ++code) add(code);
  for (const Alphabet::Interval& interval : alphabet.intervals) add(interval.first);
  return examples;
}

struct Difference {
  std::string text;
  SymbolId matched_by;
};

/// A shortest text that only one of the two patterns matches.
std::optional<Difference> find_difference(const CharacterAutomaton& automaton, const ScannerTables& tables) {
  const std::vector<Alphabet::Interval> examples = examples_of_classes(automaton.alphabet);
  std::vector<std::pair<std::uint32_t, char32_t>> reached_by(automaton.size(), {ScanState::dead, 0});
  std::vector<std::uint32_t> queue{ScanState::start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const std::uint32_t outcome = automaton.outcomes[queue[next]];
    if (outcome != ScanOutcome::nothing && tables.kinds[outcome].size() == 1) {
      Difference difference{"", tables.kinds[outcome].front()};
      for (std::uint32_t state = queue[next]; state != ScanState::start; state = reached_by[state].first)
        difference.text.insert(0, encode_utf8(reached_by[state].second));
      return difference;
    }
    for (const auto [code, character_class] : examples) {
      const std::uint32_t target = automaton.target(queue[next], character_class);
      if (target <= ScanState::start || reached_by[target].first != ScanState::dead) continue;
      reached_by[target] = {queue[next], code};
      queue.push_back(target);
    }
  }
  return std::nullopt;
}

}  // namespace

void warn_of_whole_laziness(const PatternRule& rule, StateLimit limit, Diagnostics& diagnostics) {
  if (rule.pattern.laziness != Laziness::whole) return;
  PatternRule both[] = {{rule.pattern, {as_written}}, {rule.pattern, {with_flag}}};
  both[1].pattern.laziness = Laziness::local;
  ScannerTables tables;
  TokenKinds kinds(tables);
  const std::optional<CharacterAutomaton> automaton = determinize(both, kinds, limit, TokenStart::line_start);
  const std::optional<Difference> difference = automaton ? find_difference(*automaton, tables) : std::nullopt;
  if (!difference) return;

  const bool is_cut_short = difference->matched_by == with_flag;
  diagnostics
      .warning(
          "whole-pattern-lazy", rule.offer.span,
          fmt::format("a lazy repetition makes this whole pattern stop at its shortest match, and it {} {:?}",
                      is_cut_short ? "does not match all of" : "reads past the lazy part's end in",
                      difference->text))
      .help("add the flag `l`, as in `/.../l`: then only the lazy repetition stops early");
}

}  // namespace agw::compiler
