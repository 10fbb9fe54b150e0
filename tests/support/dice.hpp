// Seeded random choices that are the same with every standard library.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <vector>

namespace agw::test {

class Dice {
 public:
  explicit Dice(std::uint32_t seed) : generator_(seed) {}

  int below(std::size_t bound) { return static_cast<int>(generator_() % bound); }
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
  std::mt19937 generator_;
};

}  // namespace agw::test
