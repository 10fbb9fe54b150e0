// What a cell holds between being pending and having its value. Each mark carries a number.
#pragma once

#include "runtime/engine/derive/pending.hpp"

namespace agw::detail {

/// The low byte of the cell.
enum class Mark : std::uint8_t {
  under_way = 0b1000'0011,    ///< The number is that of its job.
  provisional = 0b0100'0011,  ///< The number is its place in the list of provisional values.
};

inline Value marked(Mark mark, std::uint32_t number) {
  return Value::from_word(std::uint64_t{number} << 32 | static_cast<std::uint8_t>(mark));
}

inline bool has_mark(const Value& cell, Mark mark) {
  return static_cast<std::uint8_t>(cell.word()) == static_cast<std::uint8_t>(mark);
}

inline std::uint32_t number_in(const Value& cell) {
  return static_cast<std::uint32_t>(cell.word() >> 32);
}

}  // namespace agw::detail
