// `--jobs`: runs one piece of work on several threads.
#pragma once

#include <cstddef>
#include <functional>

namespace agw::detail {

/// How many threads to run: `jobs`, or one for each core if that is 0. It is at least 1, and otherwise no
/// more than `useful`.
std::size_t count_threads(std::size_t jobs, std::size_t useful);

/// Runs `work` on `count` threads, this one among them, or on fewer if the system refuses more. Once all have
/// ended, throws the first exception that one of them threw.
void run_on_threads(std::size_t count, const std::function<void()>& work);

}  // namespace agw::detail
