// Every thread does the same: it reads a batch, parses it, and prints whatever is next in order. A batch
// never waits for input while it has a line, and is printed as soon as those before it are, so a program at
// the other end of a pipe gets each answer before it sends the next line.
#include "runtime/command/parse/parse_inputs.hpp"
#include "runtime/base/text/encoding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <condition_variable>
#include <map>
#include <mutex>
#include <utility>

#include "runtime/command/parse/batch_parser.hpp"
#include "runtime/command/parse/progress.hpp"
#include "runtime/engine/scan/singled_out.hpp"
#include "runtime/engine/tables/tables.hpp"
#include "runtime/platform/threads.hpp"

namespace agw::detail {
namespace {

using Clock = std::chrono::steady_clock;

/// The time that a batch should take: long enough to outweigh the locks and the write, and short enough to
/// share slow lines evenly among the threads.
constexpr std::chrono::milliseconds batch_time{2};
constexpr std::size_t most_batch_lines = 1024;
/// How far each thread may run ahead of a slow batch, which bounds the memory.
constexpr std::size_t batches_ahead = 32;

class Pipeline {
 public:
  Pipeline(const ParseTask& task, std::size_t threads)
      : task_(task), window_(threads * batches_ahead), reader_(task.request), progress_(task.request) {}

  void work() noexcept {
    try {
      BatchParser parser(task_);
      std::size_t lines = 1;
      while (std::optional<Job> job = take(lines)) {
        const auto start = Clock::now();
        job->result = parser.parse(job->batch);
        lines = std::clamp<std::size_t>(Clock::now() - start < batch_time ? lines * 2 : lines / 2, 1,
                                        most_batch_lines);
        deliver(std::move(*job));
      }
    } catch (...) {
      const std::lock_guard lock(printing_);
      if (!failure_) failure_ = std::current_exception();
      has_room_.notify_all();
    }
  }

  /// Prints what was held back, and gives the exit status of the whole run. Every thread must have ended.
  Status finish() {
    if (failure_) std::rethrow_exception(failure_);
    if (!held_.drawings().empty()) progress_.erase();
    held_.print();
    return status_;
  }

 private:
  struct Job {
    std::size_t number;
    Batch batch;
    BatchResult result;
  };

  std::optional<Job> take(std::size_t lines) {
    const std::lock_guard reading(reading_);
    {
      std::unique_lock lock(printing_);
      has_room_.wait(lock, [&] { return failure_ || taken_ < printed_ + window_; });
      if (failure_) return std::nullopt;
    }
    std::optional<Batch> batch = reader_.next(lines);
    if (!batch) return std::nullopt;
    return Job{taken_++, std::move(*batch)};
  }

  void deliver(Job job) {
    const std::lock_guard lock(printing_);
    finished_.emplace(job.number, std::move(job));
    while (auto next = finished_.extract(printed_)) {
      BatchResult& result = next.mapped().result;
      if (result.transcript.reaches_standard_error()) progress_.erase();
      for (std::string& drawing : std::exchange(result.transcript.drawings(), {}))
        held_.drawings().push_back(std::move(drawing));
      result.transcript.print();
      progress_.advance(next.mapped().batch, result.rejected);
      status_ = std::max(status_, result.transcript.status());
      ++printed_;
    }
    has_room_.notify_all();
  }

  const ParseTask& task_;
  const std::size_t window_;

  std::mutex reading_;  ///< Guards the next two members. Lock it before `printing_`.
  BatchReader reader_;
  std::size_t taken_ = 0;

  std::mutex printing_;  ///< Guards the rest.
  std::condition_variable has_room_;
  std::map<std::size_t, Job> finished_;
  std::size_t printed_ = 0;
  Progress progress_;
  Transcript held_;  ///< The drawings of all the inputs, which make one document.
  Status status_ = Status::fine;
  std::exception_ptr failure_;
};

Status run_pipeline(const ParseTask& task) {
  const ParseRequest& request = task.request;
  const std::size_t count =
      count_threads(request.jobs, request.report.lines ? SIZE_MAX : request.sources.size());
  Pipeline pipeline(task, count);
  run_on_threads(count, [&] { pipeline.work(); });
  return pipeline.finish();
}

}  // namespace

Status parse_inputs(const Tables& tables, const Evaluator& evaluator, ParseRequest request) {
  if (is_bytes_encoding(request.engine.encoding)) request.saving.verbatim = true;
  // Where the input may really hold zero bytes, they must not be taken as a sign of UTF-16.
  if (request.engine.encoding.empty() && (request.saving.verbatim || singles_out_zero_byte(tables.scanner)))
    request.engine.encoding = "UTF-8";
  const ParseTask task{tables, evaluator, request, read_settings(tables, request.engine)};
  if (request.reads_keyboard()) print_diagnostics("Reading standard input; end it with Ctrl-D.\n");

  const auto start = Clock::now();
  const Status status = run_pipeline(task);
  if (request.report.stats) {
    print_diagnostics(
        fmt::format("time: {:.6f} s\n", std::chrono::duration<double>(Clock::now() - start).count()));
  }
  return status;
}

}  // namespace agw::detail
