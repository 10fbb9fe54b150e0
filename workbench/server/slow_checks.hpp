// Runs the compiler's later stages and the grammar's tests on a thread of their own. Those stages cannot be
// interrupted, so on the service's thread they would hold up the answer to the next keystroke.
//
// The work goes in steps: the compilation, and then each test. Where the system has no threads, the service's
// own thread takes those steps, while it is idle or waits for the findings.
#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "agw/diagnostic.hpp"
#include "agw/files.hpp"
#include "runtime/platform/background_thread.hpp"
#include "workbench/server/timings.hpp"

namespace agw::workbench::server {

class SlowChecks {
 public:
  using Clock = std::chrono::steady_clock;

  enum class Stage { waiting, compiled, tested };

  struct Order {
    std::string root;
    std::shared_ptr<const FileProvider> files;
    std::string stdlib_folder;
    double seconds_for_test = 0;
    Clock::time_point not_before;  ///< Unless somebody waits for it.
  };

  struct Findings {
    Stage stage = Stage::waiting;
    std::vector<agw::Diagnostic>
        diagnostics;                 ///< All that `agw check` reports, and the failing tests so far.
    std::optional<Timings> timings;  ///< Absent if the grammar has errors.
    Clock::duration time_taken{};
  };

  struct Job;

  /// The work is stopped when its ticket is destroyed, which must be before the SlowChecks is.
  class Ticket {
   public:
    Ticket(SlowChecks& checks, Order order);
    Ticket(const Ticket&) = delete;
    ~Ticket();

    Findings findings() const;
    /// Whether the work has reached the stage by then.
    bool wait_for(Stage stage, Clock::time_point deadline, const std::stop_token& stop) const;

   private:
    SlowChecks& checks_;
    std::shared_ptr<Job> job_;
  };

  /// The other thread calls `announce` whenever some findings have changed.
  explicit SlowChecks(std::function<void()> announce);
  ~SlowChecks();

  /// Only without threads: takes one step, if one is due. False if no job was left.
  bool work_while_idle();

 private:
  void work();
  std::shared_ptr<Job> next_job();
  /// False after the last one.
  bool step(Job& job);
  void compile(Job& job);
  void run_next_test(Job& job);
  void record(Job& job, const std::function<void(Findings&)>& change);

  std::function<void()> announce_;
  std::mutex mutex_;  ///< Also for each job's findings.
  std::condition_variable_any changed_;
  std::deque<std::shared_ptr<Job>> jobs_;
  bool is_closing_ = false;
  std::optional<BackgroundThread> thread_;
};

}  // namespace agw::workbench::server
