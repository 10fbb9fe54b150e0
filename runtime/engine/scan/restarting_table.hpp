// The scanner's automaton, changed so that it never stops: where a match ends, the same byte starts the next.
//
// So a loop over it has no branch on the text, and the matches can be read off its states afterwards. A step
// waits for the load of the step before, so four *lanes* run side by side, each over a quarter of the bytes.
// All but the first must guess the state in which they start. Runs that are once in the same state at the
// same byte agree from there on, which mostly happens within a token or two, so only the head of each lane is
// run again (Mytkowicz, Musuvathi and Schulte 2014).
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "agw/detail/scan/token.hpp"
#include "runtime/engine/scan/transition_table.hpp"

namespace agw::detail {

class RestartingTable {
 public:
  static constexpr std::size_t short_window = 256;  ///< In bytes.
  static constexpr std::size_t long_window = 2048;
  /// The verdict on a byte that starts no match. The match after it rests on a guess, and means nothing.
  static constexpr std::uint32_t guessing = ScanOutcome::first_effect;

  /// Whether the numbers of its states would fit in 15 bits.
  static bool fits(const TransitionTable& transitions);
  RestartingTable(const TransitionTable& transitions, bool keeps_skips);
  RestartingTable(const RestartingTable&) = delete;

  /// Writes the matches that end before the last of `window` bytes, but no skip unless it keeps those, and
  /// gives the end of what it wrote. The first starts at `offset`. Each has its verdict for a kind. There
  /// must be room for as many as bytes.
  template <std::size_t window>
  Token* cut(std::string_view text, std::size_t offset, Token* matches) const;

 private:
  using State = std::int16_t;

  /// The last two members of the token that ends in a state, to be copied at once.
  struct Ending {
    std::uint32_t kind;
    std::uint32_t word = Token::no_word;
  };

  State step(State state, char byte) const {
    return columns_[static_cast<unsigned char>(byte)][static_cast<std::uint16_t>(state)];
  }
  template <std::size_t window>
  void run(const char* text, State* states) const;

  std::array<const State*, 256> columns_;  ///< For each byte, where it leads from each state.
  std::vector<State> cells_;
  std::vector<Ending> endings_;
  /// For each state, the bytes that its match keeps of the output: those of a token, or none for a skip.
  std::vector<std::size_t> strides_;
  /// The states below this one follow the first byte of a match. In this one, every byte starts a match.
  State between_matches_ = 0;
};

}  // namespace agw::detail
