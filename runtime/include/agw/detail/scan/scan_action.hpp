// What a declaration can ask of the scanner, besides a token.
#pragma once

#include <cstdint>
#include <tuple>

namespace agw::detail {

enum class ModeChange : std::uint8_t { none, push, pop, switch_to };

/// What follows the match of a token or a skip.
struct ScanAction {
  ModeChange change = ModeChange::none;
  std::uint32_t mode = 0;     ///< The one to push or switch to. 0 is `main`.
  std::uint32_t closing = 0;  ///< The number of its `until`, from 1, or 0.
  bool more = false;          ///< The match of this skip is the start of the next token or skip.

  friend bool operator==(const ScanAction&, const ScanAction&) = default;
  static auto fields(auto& self) { return std::tie(self.change, self.mode, self.closing, self.more); }
};

/// A `layout` makes no tokens between brackets.
enum class Bracket : std::uint8_t { none, opening, closing };

}  // namespace agw::detail
