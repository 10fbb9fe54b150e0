// What a scanner can tell of the errors in a text, beyond the tokens that it gives.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "agw/detail/scan/token.hpp"

namespace agw::detail {

/// A mode on the scanner's stack.
struct OpenMode {
  std::uint32_t mode = 0;
  Token opening;  ///< The token or skip that pushed it. Empty at the bottom of the stack.
};

/// Why a token is a lexical error.
struct ScanFault {
  enum class Cause : std::uint8_t {
    no_match,
    no_closing,      ///< The string of an `until` does not occur. `detail` is that string.
    failed_closing,  ///< Its expression failed. `detail` is the message.
    open_skip,       ///< The input ends in a mode that a skip has pushed.
    unknown_level,   ///< A line is indented less than the one before, and like no open block.
    mixed_tabs,
  };

  Cause cause = Cause::no_match;
  OpenMode place;  ///< For an `until`, the opening is that of its own token.
  std::string detail;
};

struct ScanLog {
  /// By the offsets at which the error's token begins and ends.
  std::map<std::pair<std::size_t, std::size_t>, ScanFault> faults;
  OpenMode last_mode;
  std::optional<Token> open_bracket;  ///< The innermost of the layout's that is never closed.
  /// The first token that was taken because a longer one was still unfinished at the end of the text.
  std::optional<OpenMode> fallback;

  void add(const Token& token, ScanFault fault) {
    faults.try_emplace({token.begin, token.end}, std::move(fault));
  }
};

}  // namespace agw::detail
