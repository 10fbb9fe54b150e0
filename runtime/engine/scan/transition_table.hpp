// The scanner's automaton, expanded so that a step costs one dependent load.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "agw/detail/scan/scanner_tables.hpp"
#include "runtime/platform/vectors.hpp"

namespace agw::detail {

class RestartingTable;

/// A dense table over classes of bytes. A state is named by the offset of its row.
class TransitionTable {
 public:
  using Row = std::uint32_t;
  static constexpr Row dead = 0;

  /// `keeps_skips` is for the batches of a scanner with a layout, which must see them.
  TransitionTable(const ScanMode& mode, bool whole_words, bool keeps_skips);
  TransitionTable(const TransitionTable&) = delete;
  ~TransitionTable();

  Row start() const { return width_ * ScanState::start; }
  Row step(Row row, char byte) const { return columns_[static_cast<unsigned char>(byte)][row]; }
  ScanOutcome outcome(Row row) const { return {cells_[row + literals_cell], cells_[row + patterns_cell]}; }

  std::size_t state_count() const { return cells_.size() / width_; }
  Row row_of(std::size_t state) const { return static_cast<Row>(state * width_); }
  std::uint32_t state_of(Row row) const { return row / width_; }
  /// A class is a range of bytes that no state tells apart.
  std::vector<char> first_bytes_of_classes() const;
  /// It is built on first use. Null if the automaton is too large for one.
  const RestartingTable* restarting() const;

  /// Moves `offset` as far as the automaton goes, and gives the state in which it stops.
  [[gnu::always_inline]] Row run(std::string_view text, std::size_t& offset) const {
    Row row = start();
    if (takes_bytes(text, offset, first_steps, row)) std::tie(offset, row) = run_far(text, offset, row);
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

  /// A match that is no longer than this never meets a vector instruction, which would only cost time.
  static constexpr std::size_t first_steps = 24;

  /// Whether the automaton takes `count` more bytes, and the text goes on after them.
  [[gnu::always_inline]] bool takes_bytes(std::string_view text, std::size_t& offset, std::size_t count,
                                          Row& row) const {
    for (const std::size_t end = std::min(offset + count, text.size()); offset != end; ++offset) {
      const Row target = step(row, text[offset]);
      if (target == dead) return false;
      row = target;
    }
    return offset != text.size();
  }
  /// Gives the offset and the state at which a long match stops.
  std::pair<std::size_t, Row> run_far(std::string_view text, std::size_t offset, Row row) const;
  void find_loop(Row row, const std::vector<char>& classes);

  enum : std::uint32_t { verdict_cell, literals_cell, patterns_cell, loop_cell, first_transition_cell };

  std::array<const Row*, 256> columns_;  ///< For each byte, its cell in the first row.
  std::array<Role, 256> roles_{};
  std::vector<std::uint32_t> cells_;
  std::uint32_t width_ = 0;
  /// Bytes on which a state stays. Its `loop_cell` counts these from 1, and is 0 if it stays on none.
  std::vector<ByteRanges> loops_;
  bool keeps_skips_;
  mutable std::once_flag builds_restarting_;
  mutable std::unique_ptr<const RestartingTable> restarting_;
};

}  // namespace agw::detail
