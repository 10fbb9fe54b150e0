// Hashes a sequence of numbers, for the constructions that give equal states one number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace agw::compiler {

struct SequenceHash {
  template <class Number>
  std::size_t operator()(const std::vector<Number>& numbers) const {
    const auto* bytes = reinterpret_cast<const char*>(numbers.data());
    return std::hash<std::string_view>()({bytes, numbers.size() * sizeof(Number)});
  }
};

}  // namespace agw::compiler
