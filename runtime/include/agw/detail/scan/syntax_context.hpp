// What a contextual scanner asks of the syntax.
#pragma once

#include <span>

#include "agw/detail/scan/token.hpp"

namespace agw::detail {

/// Follows the tokens of one text.
class SyntaxContext {
 public:
  virtual ~SyntaxContext() = default;

  /// Whether the tokens so far, and then these, are a viable prefix. May throw LimitReached.
  virtual bool allows(std::span<const Token> tokens) = 0;
  /// The scanner has given this token, which need not have been allowed.
  virtual void take(const Token& token) = 0;
};

}  // namespace agw::detail
