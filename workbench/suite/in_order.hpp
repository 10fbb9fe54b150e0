// Does numbered tasks on several threads, and finishes them in their order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace agw::workbench {

/// Does one task. False if it has given up, which ends the work.
using Worker = std::function<bool(std::size_t)>;

/// Each thread calls `make_worker` once. `finish` is called for one task at a time, once that and all before
/// it are done. Gives the number of tasks that were finished.
std::size_t work_in_order(std::size_t tasks, std::uint64_t jobs, const std::function<Worker()>& make_worker,
                          const std::function<void(std::size_t)>& finish);

}  // namespace agw::workbench
