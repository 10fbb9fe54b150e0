#include "runtime/engine/scan/transition_table.hpp"

#include <algorithm>
#include <functional>

#include "runtime/engine/scan/restarting_table.hpp"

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

TransitionTable::TransitionTable(const ScanMode& mode, bool whole_words, bool keeps_skips)
    : keeps_skips_(keeps_skips) {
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
  const std::vector<char> classes = first_bytes_of_classes();
  for (Row state = start(); state < cells_.size(); state += width_) find_loop(state, classes);
}

TransitionTable::~TransitionTable() = default;

std::vector<char> TransitionTable::first_bytes_of_classes() const {
  std::vector<char> bytes;
  for (std::size_t byte = 0; byte < columns_.size(); ++byte) {
    if (byte == 0 || columns_[byte] != columns_[byte - 1]) bytes.push_back(static_cast<char>(byte));
  }
  return bytes;
}

const RestartingTable* TransitionTable::restarting() const {
  std::call_once(builds_restarting_, [this] {
    if (RestartingTable::fits(*this))
      restarting_ = std::make_unique<const RestartingTable>(*this, keeps_skips_);
  });
  return restarting_.get();
}

/// Keeps the widest ranges. The automaton itself takes the bytes of any others.
void TransitionTable::find_loop(Row row, const std::vector<char>& classes) {
  const auto first = cells_.begin() + row + first_transition_cell;
  const auto last = first + static_cast<std::ptrdiff_t>(classes.size());
  const auto byte_at = [&](auto cell) {
    return cell == last ? 256 : static_cast<unsigned char>(classes[cell - first]);
  };
  std::vector<std::pair<int, int>> ranges;  // The number of bytes, and the first.
  for (auto cell = first; (cell = std::find(cell, last, row)) != last;) {
    const int byte = byte_at(cell);
    cell = std::find_if(cell, last, [&](Row target) { return target != row; });
    ranges.emplace_back(byte_at(cell) - byte, byte);
  }
  if (ranges.empty()) return;
  std::ranges::sort(ranges, std::greater());
  ByteRanges& loop = loops_.emplace_back();
  for (std::size_t range = 0; range < ByteRanges::count; ++range) {
    const auto [size, byte] = ranges[range % ranges.size()];
    loop.first[range] = static_cast<std::uint8_t>(byte);
    loop.further[range] = static_cast<std::uint8_t>(size - 1);
  }
  cells_[row + loop_cell] = static_cast<std::uint32_t>(loops_.size());
}

std::pair<std::size_t, TransitionTable::Row> TransitionTable::run_far(std::string_view text,
                                                                      std::size_t offset, Row row) const {
  constexpr std::size_t steps_between_searches = 8;
  do {
    if (const std::uint32_t loop = cells_[row + loop_cell])
      offset = skip_ranges(text, offset, loops_[loop - 1]);
  } while (takes_bytes(text, offset, steps_between_searches, row));
  return {offset, row};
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
