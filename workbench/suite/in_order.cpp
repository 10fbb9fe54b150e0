#include "workbench/suite/in_order.hpp"

#include <atomic>
#include <mutex>
#include <vector>

#include "runtime/platform/threads.hpp"

namespace agw::workbench {

std::size_t work_in_order(std::size_t tasks, std::uint64_t jobs, const std::function<Worker()>& make_worker,
                          const std::function<void(std::size_t)>& finish) {
  std::atomic<std::size_t> taken = 0;
  std::mutex finishing;
  std::vector<bool> is_done(tasks);
  std::size_t finished = 0;
  detail::run_on_threads(detail::count_threads(jobs, tasks), [&] {
    // However a thread leaves, the others take no further task.
    struct Leaving {
      std::atomic<std::size_t>& taken;
      std::size_t tasks;
      ~Leaving() { taken = tasks; }
    } const leaving{taken, tasks};

    const Worker work = make_worker();
    for (std::size_t task = taken++; task < tasks && work(task); task = taken++) {
      const std::lock_guard lock(finishing);
      is_done[task] = true;
      while (finished < tasks && is_done[finished]) finish(finished++);
    }
  });
  return finished;
}

}  // namespace agw::workbench
