#include "runtime/engine/scan/broken_token.hpp"

#include <unordered_set>

#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/scan/scanner_index.hpp"

namespace agw::detail {
namespace {

/// The outcome of the shortest way to finish a match from this state.
ScanOutcome nearest_outcome(const TransitionTable& transitions, TransitionTable::Row from) {
  std::vector queue{from};
  std::unordered_set seen{from, TransitionTable::dead};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    if (const ScanOutcome outcome = transitions.outcome(queue[next]); outcome != ScanOutcome())
      return outcome;
    for (int byte = 0; byte < 256; ++byte) {
      const TransitionTable::Row target = transitions.step(queue[next], static_cast<char>(byte));
      if (seen.insert(target).second) queue.push_back(target);
    }
  }
  return {};
}

}  // namespace

std::optional<BrokenToken> find_broken_token(const ScannerTables& tables, std::string_view text,
                                             std::size_t begin, std::uint32_t mode) {
  const TransitionTable& transitions = tables.index().modes[tables.automaton_at(mode, text, begin)];
  TransitionTable::Row row = transitions.start();
  std::size_t fault = begin;
  for (; fault < text.size() && transitions.step(row, text[fault]) != TransitionTable::dead; ++fault) {
    row = transitions.step(row, text[fault]);
  }
  while (fault > begin && fault < text.size() && is_continuation_byte(text[fault])) --fault;
  if (fault == begin) return std::nullopt;
  const ScanOutcome outcome = nearest_outcome(transitions, row);
  if (outcome.literals != ScanOutcome::nothing || outcome.patterns == ScanOutcome::nothing)
    return std::nullopt;
  const std::uint32_t kind = tables.kind_of(outcome.patterns);
  return BrokenToken{kind == ScanOutcome::skip ? SymbolId() : tables.kinds[kind].front(), fault};
}

}  // namespace agw::detail
