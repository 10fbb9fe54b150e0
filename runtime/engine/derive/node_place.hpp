// How the place of a report or a condition tells its file, where it is that of a node.
//
// A place is two offsets. For a node, the first also holds the number of the node's document, plus one, above
// the bits of any real offset.
#pragma once

#include <cstdint>
#include <optional>

#include "agw/value.hpp"

namespace agw::detail {

inline constexpr std::int64_t offsets_in_a_document = std::int64_t{1} << 44;
/// The first member of a node is its rank, and this much for each document before its own.
inline constexpr std::int64_t ranks_in_a_document = std::int64_t{1} << 32;

struct NodePlace {
  std::size_t document = 0;
  Value offset;
};

/// Nothing for a plain offset.
inline std::optional<NodePlace> node_place_in(const Value& begin) {
  if (!begin.is_small_integer() || begin.small_integer() < offsets_in_a_document) return std::nullopt;
  return NodePlace{static_cast<std::size_t>(begin.small_integer() / offsets_in_a_document - 1),
                   Value::integer(begin.small_integer() % offsets_in_a_document)};
}

}  // namespace agw::detail
