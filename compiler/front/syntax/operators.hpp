// The binary operators of expressions: how each is spelled, and how tightly it binds.
#pragma once

#include <optional>
#include <string_view>

#include "compiler/front/syntax/expression.hpp"

namespace agw::compiler::syntax {

/// How tightly an operator binds, from the loosest to the tightest.
enum class Binding {
  conditional,
  logical_or,
  logical_and,
  comparison,
  fallback,
  bar,
  ampersand,
  concatenation,
  sum,
  product,
  unary
};

std::optional<BinaryOperator> operator_spelled(std::string_view text);

Binding binding(BinaryOperator op);

}  // namespace agw::compiler::syntax
