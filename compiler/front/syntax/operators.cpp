#include "compiler/front/syntax/operators.hpp"

#include <algorithm>

namespace agw::compiler::syntax {
namespace {

struct OperatorRow {
  BinaryOperator op;
  const char* spelling;
  Binding binding;
};

constexpr OperatorRow operator_table[] = {
    {BinaryOperator::logical_or, "||", Binding::logical_or},
    {BinaryOperator::logical_and, "&&", Binding::logical_and},
    {BinaryOperator::equal, "==", Binding::comparison},
    {BinaryOperator::not_equal, "!=", Binding::comparison},
    {BinaryOperator::less, "<", Binding::comparison},
    {BinaryOperator::less_equal, "<=", Binding::comparison},
    {BinaryOperator::greater, ">", Binding::comparison},
    {BinaryOperator::greater_equal, ">=", Binding::comparison},
    {BinaryOperator::in, "in", Binding::comparison},
    {BinaryOperator::fallback, "??", Binding::fallback},
    {BinaryOperator::bar, "|", Binding::bar},
    {BinaryOperator::ampersand, "&", Binding::ampersand},
    {BinaryOperator::concatenate, "++", Binding::concatenation},
    {BinaryOperator::add, "+", Binding::sum},
    {BinaryOperator::subtract, "-", Binding::sum},
    {BinaryOperator::multiply, "*", Binding::product},
    {BinaryOperator::divide, "/", Binding::product},
    {BinaryOperator::remainder, "%", Binding::product},
};

const OperatorRow& row_of(BinaryOperator op) {
  return *std::find_if(std::begin(operator_table), std::end(operator_table),
                       [op](const OperatorRow& row) { return row.op == op; });
}

}  // namespace

const char* spelling(BinaryOperator op) {
  return row_of(op).spelling;
}

Binding binding(BinaryOperator op) {
  return row_of(op).binding;
}

std::optional<BinaryOperator> operator_spelled(std::string_view text) {
  for (const OperatorRow& row : operator_table) {
    if (text == row.spelling) return row.op;
  }
  return std::nullopt;
}

}  // namespace agw::compiler::syntax
