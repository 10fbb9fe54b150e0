#include "runtime/platform/threads.hpp"

#include <algorithm>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace agw::detail {

std::size_t count_threads(std::size_t jobs, std::size_t useful) {
  constexpr std::size_t most_threads = 256;
  const std::size_t wanted = jobs == 0 ? std::thread::hardware_concurrency() : jobs;
  return std::clamp<std::size_t>(std::min(wanted, useful), 1, most_threads);
}

void run_on_threads(std::size_t count, const std::function<void()>& work) {
  std::mutex mutex;
  std::exception_ptr failure;
  const auto guarded = [&] {
    try {
      work();
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (!failure) failure = std::current_exception();
    }
  };

  std::vector<std::thread> threads;
  threads.reserve(count);
  try {
    while (threads.size() + 1 < count) threads.emplace_back(guarded);
  } catch (const std::system_error&) {
    // Fewer threads give the same results.
  }
  guarded();
  for (std::thread& thread : threads) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace agw::detail
