// How many random trials a property test makes. AGW_TRIALS_PERCENT scales them: down under a sanitizer, which
// is many times slower, or up for a longer search.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <string>

namespace agw::test {

inline int trials_percent() {
  const char* percent = std::getenv("AGW_TRIALS_PERCENT");
  return percent == nullptr ? 100 : std::stoi(percent);
}

/// The number of trials for a test that usually makes `usual`.
template <class Count>
Count scaled_trials(Count usual) {
  return std::max<Count>(1, usual * static_cast<Count>(trials_percent()) / 100);
}

/// How often the trials must meet some case, if the usual ones must meet it `usual` times. A small sample
/// varies more, so it is held to half its share.
inline int scaled_minimum(int usual) {
  return usual * trials_percent() / (trials_percent() < 100 ? 200 : 100);
}

}  // namespace agw::test
