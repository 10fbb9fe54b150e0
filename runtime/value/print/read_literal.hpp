// Reads a value from its literal, as after `--set NAME=`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "agw/detail/value/types.hpp"
#include "agw/value.hpp"

namespace agw::detail {

struct LiteralResult {
  std::optional<Value> value;
  std::string error;  ///< Where there is no value: what was expected, and at which column.
};

/// Reads all that `write_literal` writes. Also: `0.5` and `rat(1, 3)` for a rat, an int for a float, a bare
/// `T` for a `T?`, fields given by name, `{}` for a map, and a comma before a closing bracket.
LiteralResult read_literal(const TypeTable& types, TypeId type, std::string_view text);

}  // namespace agw::detail
