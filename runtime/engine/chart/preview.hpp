// Shows the tokens after the lookahead, without moving the parse's own scanner.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "agw/detail/scan/scanner.hpp"

namespace agw::detail {

class Preview {
 public:
  /// Borrows the scanner.
  explicit Preview(const Scanner& scanner) : scanner_(scanner) {}

  /// The token of number `wanted`. The parse has just read an earlier one, of number `current`.
  Token token(std::uint32_t current, std::uint32_t wanted);

 private:
  const Scanner& scanner_;
  std::optional<Scanner> copy_;
  std::uint32_t read_ = 0;    ///< The number of the token that the copy gives next.
  std::deque<Token> latest_;  ///< The last tokens that it gave.
};

}  // namespace agw::detail
