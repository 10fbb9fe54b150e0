#include "runtime/engine/scan/restarting_table.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "runtime/platform/vectors.hpp"

namespace agw::detail {
namespace {

using Row = TransitionTable::Row;

/// A byte that starts no match suggests that a lane has begun inside a string or a comment. This finds the
/// state most like those: it stays on many bytes, and not on a line end, so that a wrong guess does not last.
Row likeliest_inside(const TransitionTable& transitions) {
  Row likeliest = TransitionTable::dead;
  std::size_t most = 0;
  for (std::size_t state = ScanState::start; state < transitions.state_count(); ++state) {
    const Row row = transitions.row_of(state);
    if (transitions.step(row, '\n') == row) continue;
    std::size_t stays = 0;
    for (char byte = ' '; byte <= '~'; ++byte) stays += transitions.step(row, byte) == row;
    if (stays <= most) continue;
    most = stays;
    likeliest = row;
  }
  return likeliest;
}

}  // namespace

bool RestartingTable::fits(const TransitionTable& transitions) {
  constexpr std::size_t most_added_states = 256 + 1;
  return transitions.state_count() + most_added_states <= INT16_MAX;
}

// The states are: one for each class of first bytes, the guess, and then those of `transitions`, whose dead
// state serves as `between_matches_`.
RestartingTable::RestartingTable(const TransitionTable& transitions, bool keeps_skips) {
  const std::vector<char> classes = transitions.first_bytes_of_classes();
  const auto guess = static_cast<State>(classes.size());
  between_matches_ = static_cast<State>(guess + 1);

  std::vector<Row> rows;
  rows.reserve(between_matches_ + transitions.state_count());
  for (const char byte : classes) rows.push_back(transitions.step(transitions.start(), byte));
  rows.push_back(likeliest_inside(transitions));
  for (std::size_t state = 0; state < transitions.state_count(); ++state)
    rows.push_back(transitions.row_of(state));

  for (const Row row : rows) {
    const bool starts_nothing = row == TransitionTable::dead && endings_.size() < classes.size();
    endings_.push_back({starts_nothing ? guessing : transitions.verdict(row)});
    strides_.push_back(endings_.back().kind == ScanOutcome::skip && !keeps_skips ? 0 : sizeof(Token));
  }

  cells_.resize(classes.size() * rows.size());
  for (State first = 0; first < guess; ++first) {
    State* const column = cells_.data() + first * rows.size();
    for (std::size_t state = 0; state < rows.size(); ++state) {
      const Row target = transitions.step(rows[state], classes[first]);
      const auto ordinary = static_cast<State>(between_matches_ + transitions.state_of(target));
      column[state] = endings_[state].kind == guessing  ? guess
                      : target == TransitionTable::dead ? first
                                                        : ordinary;
    }
    std::fill(columns_.begin() + static_cast<unsigned char>(classes[first]), columns_.end(), column);
  }
}

/// Gives the state after each byte.
template <std::size_t window>
void RestartingTable::run(const char* text, State* states) const {
  constexpr std::size_t lanes = 4;
  constexpr std::size_t length = window / lanes;
  std::array<State, lanes> latest;
  latest.fill(between_matches_);
#pragma GCC unroll 2
  for (std::size_t offset = 0; offset < length; ++offset) {
#pragma GCC unroll 4
    for (std::size_t lane = 0; lane < lanes; ++lane)
      states[lane * length + offset] = latest[lane] = step(latest[lane], text[lane * length + offset]);
  }
  for (std::size_t head = length; head < window; head += length) {
    State state = states[head - 1];
    for (std::size_t offset = head; offset < head + length; ++offset) {
      state = step(state, text[offset]);
      if (state == states[offset]) break;
      states[offset] = state;
    }
  }
}

template <std::size_t window>
Token* RestartingTable::cut(std::string_view text, std::size_t offset, Token* matches) const {
  alignas(compared_at_once) State states[window];
  run<window>(text.data() + offset, states);
  const Ending* const endings = endings_.data();
  const std::size_t* const strides = strides_.data();
  matches->begin = offset;
  for (const State* block = states; block != states + window; block += compared_at_once) {
    std::uint64_t starts = find_below(block, between_matches_);
    if (block == states) starts &= starts - 1;  // No match ends where the first one starts.
    for (; starts != 0; starts &= starts - 1) {
      const std::size_t index = static_cast<unsigned>(std::countr_zero(starts));
      const auto last = static_cast<std::uint16_t>(*(block + index - 1));
      // Every match is written, and a skip is then written over, which takes no branch.
      auto* const bytes = reinterpret_cast<std::byte*>(matches);
      matches->end = offset + index;
      static_assert(offsetof(Token, word) == offsetof(Token, kind) + offsetof(Ending, word));
      std::memcpy(bytes + offsetof(Token, kind), endings + last, sizeof(Ending));
      matches = reinterpret_cast<Token*>(bytes + strides[last]);
      matches->begin = offset + index;
    }
    offset += compared_at_once;
  }
  return matches;
}

template Token* RestartingTable::cut<RestartingTable::short_window>(std::string_view, std::size_t,
                                                                    Token*) const;
template Token* RestartingTable::cut<RestartingTable::long_window>(std::string_view, std::size_t,
                                                                   Token*) const;

}  // namespace agw::detail
