// Seeded random choices that are the same with every standard library.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string_view>
#include <vector>

namespace agw::test {

class Dice {
 public:
  explicit Dice(std::uint32_t seed) : generator_(seed) {}

  /// Each byte decides one choice, so that a fuzzer can steer them. When they run out, chance takes over.
  explicit Dice(std::string_view script) : script_(script), generator_(script.size()) {}

  int below(std::size_t bound) { return static_cast<int>(roll() % bound); }
  int between(int least, int most) { return least + below(most - least + 1); }
  bool percent(int chance) { return below(100) < chance; }

  template <class T>
  T pick(const std::vector<T>& choices) {
    return choices[below(choices.size())];
  }

  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }

 private:
  std::uint32_t roll() {
    if (script_.empty()) return generator_();
    const auto byte = static_cast<unsigned char>(script_.front());
    script_.remove_prefix(1);
    return byte;
  }

  std::string_view script_;
  std::mt19937 generator_;
};

}  // namespace agw::test
