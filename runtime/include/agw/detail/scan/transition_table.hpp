// The scanner's automaton, expanded so that a step costs one dependent load.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "agw/detail/scan/scanner_tables.hpp"

namespace agw::detail {

/// A dense table over classes of bytes. A state is named by the offset of its row.
class TransitionTable {
 public:
  using Row = std::uint32_t;
  static constexpr Row dead = 0;

  TransitionTable(const ScanMode& mode, bool whole_words);
  TransitionTable(const TransitionTable&) = delete;

  Row start() const { return width_ * ScanState::start; }
  Row step(Row row, char byte) const { return columns_[static_cast<unsigned char>(byte)][row]; }
  ScanOutcome outcome(Row row) const { return {cells_[row + literals_cell], cells_[row + patterns_cell]}; }

  /// Moves `offset` as far as the automaton goes, and gives the state in which it stops.
  [[gnu::always_inline]] Row run(std::string_view text, std::size_t& offset) const {
    Row row = start();
    for (; offset != text.size(); ++offset) {
      const Row target = step(row, text[offset]);
      if (target == dead) break;
      row = target;
    }
    return row;
  }

  /// The kind, or `skip`, of a match that stops at `row`; `nothing` if the state alone does not decide it, or
  /// the match has an action.
  std::uint32_t verdict(Row row) const { return cells_[row + verdict_cell]; }

  /// Passes a run of blanks that is certain to be skipped, without a step of the automaton for each.
  std::size_t skip_blanks(std::string_view text, std::size_t begin) const {
    if (begin == text.size() || role(text[begin]) != Role::blank) return begin;
    for (std::size_t end = begin + 1; end != text.size(); ++end) {
      if (role(text[end]) != Role::blank) return role(text[end]) == Role::ends_blanks ? end : begin;
    }
    return text.size();
  }

 private:
  enum class Role : std::uint8_t { other, blank, ends_blanks };

  Role role(char byte) const { return roles_[static_cast<unsigned char>(byte)]; }
  void find_blanks();

  enum : std::uint32_t { verdict_cell, literals_cell, patterns_cell, first_transition_cell };

  std::array<const Row*, 256> columns_;  ///< For each byte, its cell in the first row.
  std::array<Role, 256> roles_{};
  std::vector<std::uint32_t> cells_;
  std::uint32_t width_ = 0;
};

}  // namespace agw::detail
