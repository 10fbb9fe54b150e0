// Divides the characters into the fewest classes that some sets tell apart.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/front/patterns/character_set.hpp"

namespace agw::compiler {

struct Alphabet {
  /// The class of the characters that are in no set.
  static constexpr std::uint32_t unused = 0;

  /// The characters from `first` up to the start of the next interval. They are all of one class.
  struct Interval {
    char32_t first = 0;
    std::uint32_t character_class = unused;
  };

  Alphabet() = default;
  explicit Alphabet(const std::vector<const CharacterSet*>& sets);

  std::uint32_t class_count = 0;
  std::vector<Interval> intervals;                     ///< Sorted, from the character 0.
  std::vector<std::vector<std::uint32_t>> classes_of;  ///< For each set.
};

}  // namespace agw::compiler
