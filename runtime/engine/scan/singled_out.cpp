#include "runtime/engine/scan/singled_out.hpp"

#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/scan/scanner_index.hpp"

namespace agw::detail {
namespace {

using Row = TransitionTable::Row;

/// Runs `test` on the row of every live state. The start state is number 1, so its row's offset is the width
/// of a row.
template <class Test>
bool holds_in_some_state(const ScannerTables& tables, Test test) {
  for (std::size_t mode = 0; mode < tables.modes.size(); ++mode) {
    const TransitionTable& transitions = tables.index().modes[mode];
    for (std::uint32_t state = ScanState::start; state < tables.modes[mode].states.size(); ++state) {
      if (test(transitions, state * transitions.start())) return true;
    }
  }
  return false;
}

Row row_after(const TransitionTable& transitions, char32_t first_character) {
  Row row = transitions.start();
  for (const char byte : encode_utf8(first_character)) row = transitions.step(row, byte);
  return row;
}

}  // namespace

bool singles_out_carriage_return(const ScannerTables& tables) {
  return holds_in_some_state(tables, [&](const TransitionTable& transitions, Row row) {
    const Row after = transitions.step(row, '\r');
    const Row peer = transitions.step(row, '\v');
    if (after == TransitionTable::dead || after == peer) return false;

    const auto is_skipped = [&](Row reached) {
      const ScanOutcome outcome = transitions.outcome(reached);
      return outcome.literals == ScanOutcome::nothing &&
             tables.kind_of(outcome.patterns) == ScanOutcome::skip;
    };
    const Row after_line_end = transitions.step(after, '\n');
    // `layout` adds a skip of its own for CRLF.
    if (peer == TransitionTable::dead)
      return tables.layout.empty() || transitions.outcome(after) != ScanOutcome{} ||
             !is_skipped(after_line_end);
    // Where both `.` and `\s` apply, CR differs from its peer without being named, since only `\s` matches
    // it.
    return after != transitions.step(row, '\n') &&
           !(is_skipped(after) && (after_line_end == TransitionTable::dead || is_skipped(after_line_end)));
  });
}

bool singles_out_zero_byte(const ScannerTables& tables) {
  return holds_in_some_state(tables, [](const TransitionTable& transitions, Row row) {
    const Row after = transitions.step(row, '\0');
    return after != TransitionTable::dead && after != transitions.step(row, '\x01');
  });
}

bool singles_out_accents(const ScannerTables& tables) {
  constexpr char32_t rare_letter = 0xA66E;
  for (const TransitionTable& transitions : tables.index().modes) {
    const Row after_letter = row_after(transitions, rare_letter);
    const Row after_symbol = row_after(transitions, replacement_character);
    for (const CharacterRange& range : joining_characters()) {
      for (char32_t code = range.first; code <= range.last; ++code) {
        const Row after = row_after(transitions, code);
        if (after != TransitionTable::dead && after != after_letter && after != after_symbol) return true;
      }
    }
  }
  return false;
}

}  // namespace agw::detail
