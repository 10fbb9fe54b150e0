// What the tests of values share: short constructors, seeded choices, and the ends that an operation can
// meet.
#pragma once

#include <random>
#include <string>

#include "agw/limits.hpp"
#include "agw/value.hpp"
#include "tests/support/internals.hpp"

namespace agw::value_tests {

inline Value integer(std::integral auto number) {
  return Value::integer(static_cast<std::int64_t>(number));
}
inline Value text(std::string_view bytes) {
  return Value::string(bytes);
}

class Dice {
 public:
  std::uint64_t bits() { return engine_(); }
  std::size_t below(std::size_t bound) { return engine_() % bound; }
  auto& pick(auto& choices) { return choices[below(std::size(choices))]; }

 private:
  std::mt19937_64 engine_{20'240'601};
};

/// The message of a Failure, or the option of a LimitReached after "limit ".
std::string end_of(auto operation) {
  try {
    operation();
  } catch (const Failure& failure) {
    return failure.message;
  } catch (const LimitReached& limit) {
    return "limit " + limit.option;
  }
  return "a value";
}

/// Whether equality, order and hash all treat two values as one.
inline bool same(const Value& left, const Value& right) {
  return compare(left, right) == 0 && equal(left, right) && hash(left) == hash(right);
}

/// Whether two values stand to each other as their models do.
bool ordered_like(const Value& left, const Value& right, const auto& left_model, const auto& right_model) {
  const bool models_equal = left_model == right_model;
  return (left < right) == (left_model < right_model) && (compare(left, right) == 0) == models_equal &&
         equal(left, right) == models_equal && (hash(left) == hash(right)) == models_equal;
}

}  // namespace agw::value_tests
