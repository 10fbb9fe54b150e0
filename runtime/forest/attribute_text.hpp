// The attributes of a node, as text that stays short enough to read.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "agw/detail/value/types.hpp"
#include "agw/value.hpp"

namespace agw::detail {

struct Tables;

/// `num=Sg` for each of `values`. A long value is cut, and ends with an ellipsis.
std::vector<std::string> attribute_lines(const Tables& tables, SymbolId symbol,
                                         std::span<const Value> values);

/// `{num=Sg, person=3}`, or nothing if there are no values.
std::string attribute_text(const Tables& tables, SymbolId symbol, std::span<const Value> values);
std::string attribute_text(const TypeTable& types, std::span<const FieldType> attributes,
                           std::span<const Value> values);

}  // namespace agw::detail
