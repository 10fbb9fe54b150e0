// Random choices that are the same on every platform, which the standard distributions are not.
#pragma once

#include <cstdint>
#include <random>

namespace agw::workbench {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  /// `bound` is above 0.
  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(engine_() % bound); }
  bool one_in(std::size_t count) { return below(count) == 0; }
  const auto& one_of(const auto& choices) { return choices[below(choices.size())]; }

  /// `weight_of` gives a number above 0 for each choice.
  const auto& one_of(const auto& choices, auto weight_of) {
    std::size_t total = 0;
    for (const auto& choice : choices) total += weight_of(choice);
    auto chosen = choices.begin();
    for (std::size_t left = below(total); left >= weight_of(*chosen); ++chosen) left -= weight_of(*chosen);
    return *chosen;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace agw::workbench
