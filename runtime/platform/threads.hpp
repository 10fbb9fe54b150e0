// `--jobs`: runs one piece of work on several threads.
#pragma once

#include <cstddef>
#include <functional>

namespace agw::detail {

/// `jobs` is 0 for every core. At least 1, and otherwise no more than is `useful`.
std::size_t count_threads(std::size_t jobs, std::size_t useful);

/// This thread is one of them, and there are fewer if the system refuses more. Once all have ended, throws
/// the first exception that one of them threw.
void run_on_threads(std::size_t count, const std::function<void()>& work);

}  // namespace agw::detail
