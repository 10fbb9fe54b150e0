// The kinds of things that a grammar can name.
#pragma once

#include <cstdint>

namespace agw {

enum class NameKind : std::uint8_t {
  symbol,  ///< A nonterminal: the left side of a production, or the category of a lexicon.
  token,
  fragment,
  attribute,
  label,     ///< Of a child, as the `a` of `a:Expr`.
  variable,  ///< Of a `let`, a `for` or an arm of a `match`.
  parameter,
  type_parameter,
  function,
  constant,
  param,
  type,
  constructor,
  field,
  principle,
  mode,
  level,  ///< A name that only stands for a precedence level, as the `NEG` of `%prec NEG`.
  symbol_set,
  alternative,  ///< The name that `%as` gives.
  comment,      ///< The name of a skip.
};

}  // namespace agw
