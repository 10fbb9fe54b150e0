// The literal values that expressions and patterns share.
#pragma once

#include <string>

namespace agw::compiler::syntax {

struct IntLiteral {
  /// Decimal, whatever the base in the source, with no leading zero. Only in a pattern can `-` lead.
  std::string digits;
};

struct FloatLiteral {
  double value = 0;
};

struct StringLiteral {
  std::string value;
};

struct BoolLiteral {
  bool value = false;
};

struct NoneLiteral {};

}  // namespace agw::compiler::syntax
