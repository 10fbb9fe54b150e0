#include "agw/detail/scan/transition_table.hpp"

#include <algorithm>

namespace agw::detail {
namespace {

/// Numbers the ranges of bytes that no edge divides, starting from `first`.
std::array<std::uint32_t, 256> classify_bytes(const std::vector<ScanEdge>& edges, std::uint32_t first) {
  std::array<bool, 257> starts_class{};
  for (const ScanEdge& edge : edges) starts_class[edge.first] = starts_class[edge.last + 1] = true;

  std::array<std::uint32_t, 256> classes{first};
  for (std::size_t byte = 1; byte < classes.size(); ++byte) {
    classes[byte] = classes[byte - 1] + starts_class[byte];
  }
  return classes;
}

std::uint32_t decide(ScanOutcome outcome, bool whole_words) {
  const bool is_literal = outcome.literals != ScanOutcome::nothing;
  const std::uint32_t winner = is_literal ? outcome.literals : outcome.patterns;
  return (is_literal && whole_words) || ScanOutcome::is_effect(winner) ? ScanOutcome::nothing : winner;
}

}  // namespace

TransitionTable::TransitionTable(const ScanMode& mode, bool whole_words) {
  const std::array<std::uint32_t, 256> cell_of = classify_bytes(mode.changes, first_transition_cell);
  width_ = cell_of.back() + 1;
  cells_.reserve(mode.states.size() * width_);

  std::vector<std::uint32_t> row(width_, dead);
  auto change = mode.changes.begin();
  for (const ScanState& state : mode.states) {
    row[verdict_cell] = decide(state.outcome, whole_words);
    row[literals_cell] = state.outcome.literals;
    row[patterns_cell] = state.outcome.patterns;
    for (const auto end = change + state.change_count; change != end; ++change) {
      std::fill(row.begin() + cell_of[change->first], row.begin() + cell_of[change->last] + 1,
                change->target * width_);
    }
    cells_.insert(cells_.end(), row.begin(), row.end());
  }
  for (std::size_t byte = 0; byte < columns_.size(); ++byte) columns_[byte] = cells_.data() + cell_of[byte];
  find_blanks();
}

/// A blank leads from the start to the same skip as a space does. That skip either takes in more blanks, or
/// takes in nothing at all.
void TransitionTable::find_blanks() {
  const Row skipping = step(start(), ' ');
  if (skipping == dead || verdict(skipping) != ScanOutcome::skip) return;
  const auto first = cells_.begin() + skipping;
  const bool single =
      std::all_of(first + first_transition_cell, first + width_, [](Row next) { return next == dead; });
  for (std::size_t index = 0; index < roles_.size(); ++index) {
    const auto byte = static_cast<char>(index);
    const Row next = step(skipping, byte);
    if (step(start(), byte) == skipping && (next == skipping || single)) {
      roles_[index] = Role::blank;
    } else if (next == dead) {
      roles_[index] = Role::ends_blanks;
    }
  }
}

}  // namespace agw::detail
