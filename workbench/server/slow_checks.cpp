#include "workbench/server/slow_checks.hpp"

#include <fmt/core.h>

#include <new>
#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "agw/grammar.hpp"
#include "compiler/driver/compile.hpp"
#include "compiler/driver/loaded.hpp"
#include "compiler/source/publish.hpp"
#include "runtime/platform/large_stack.hpp"
#include "workbench/suite/test_runner.hpp"

namespace agw::workbench::server {
namespace {

agw::Diagnostic fault_of_checks(const char* code, std::string message) {
  return {{}, agw::Diagnostic::Severity::error, code, std::move(message)};
}

}  // namespace

struct SlowChecks::Job {
  /// What lasts from one step to the next. Only the thread that takes the steps touches it.
  struct Progress {
    std::shared_ptr<const Loaded> loaded;
    std::optional<TestRunner> runner;
    std::deque<TestCase> cases;  ///< Those that are still to run.
    Clock::duration time_taken{};
  };

  Order order;
  Findings findings;
  std::stop_source stop;
  std::unique_ptr<Progress> progress;
};

SlowChecks::Ticket::Ticket(SlowChecks& checks, Order order)
    : checks_(checks), job_(std::make_shared<Job>(Job{std::move(order)})) {
  const std::lock_guard lock(checks_.mutex_);
  checks_.jobs_.push_back(job_);
  checks_.changed_.notify_all();
}

SlowChecks::Ticket::~Ticket() {
  job_->stop.request_stop();
  const std::lock_guard lock(checks_.mutex_);
  std::erase(checks_.jobs_, job_);
}

SlowChecks::Findings SlowChecks::Ticket::findings() const {
  const std::lock_guard lock(checks_.mutex_);
  return job_->findings;
}

bool SlowChecks::Ticket::wait_for(Stage stage, Clock::time_point deadline,
                                  const std::stop_token& stop) const {
  std::unique_lock lock(checks_.mutex_);
  if (std::erase(checks_.jobs_, job_) > 0) {
    job_->order.not_before = {};
    checks_.jobs_.push_front(job_);
    checks_.changed_.notify_all();
  }
  const auto is_reached = [&] { return job_->findings.stage >= stage; };
  if (has_threads) return checks_.changed_.wait_until(lock, stop, deadline, is_reached);

  lock.unlock();
  while (!is_reached() && Clock::now() < deadline && !stop.stop_requested()) checks_.work_while_idle();
  return is_reached();
}

SlowChecks::SlowChecks(std::function<void()> announce) : announce_(std::move(announce)) {
  if (has_threads) thread_.emplace([this] { with_large_stack(compiler_stack_bytes, [this] { work(); }); });
}

SlowChecks::~SlowChecks() {
  const std::lock_guard lock(mutex_);
  is_closing_ = true;
  changed_.notify_all();
}

std::shared_ptr<SlowChecks::Job> SlowChecks::next_job() {
  std::unique_lock lock(mutex_);
  while (!is_closing_) {
    if (jobs_.empty()) {
      changed_.wait(lock);
    } else if (const Clock::time_point start = jobs_.front()->order.not_before; Clock::now() < start) {
      changed_.wait_until(lock, start);
    } else {
      std::shared_ptr<Job> job = std::move(jobs_.front());
      jobs_.pop_front();
      return job;
    }
  }
  return nullptr;
}

void SlowChecks::work() {
  while (const std::shared_ptr<Job> job = next_job()) {
    while (step(*job)) continue;
  }
}

bool SlowChecks::work_while_idle() {
  if (jobs_.empty()) return false;
  if (Clock::now() >= jobs_.front()->order.not_before && !step(*jobs_.front())) jobs_.pop_front();
  return true;
}

bool SlowChecks::step(Job& job) {
  const Clock::time_point start = Clock::now();
  if (!job.progress) job.progress = std::make_unique<Job::Progress>();
  std::optional<agw::Diagnostic> failure;
  try {
    const Meter meter({}, job.stop.get_token());
    job.progress->loaded ? run_next_test(job) : compile(job);
  } catch (const LimitReached& limit) {
    failure = fault_of_checks("limit", limit.message);
  } catch (const std::bad_alloc&) {
    failure = fault_of_checks("limit", "the system's memory limit was reached");
  } catch (const std::exception& error) {
    failure = fault_of_checks("internal", fmt::format("internal error: {}", error.what()));
  }
  job.progress->time_taken += Clock::now() - start;
  if (!failure && !job.progress->cases.empty() && !job.stop.stop_requested()) return true;

  const std::unique_ptr<Job::Progress> progress = std::move(job.progress);
  record(job, [&](Findings& findings) {
    if (failure) findings.diagnostics.push_back(*failure);
    findings.stage = Stage::tested;
    findings.time_taken = progress->time_taken;
  });
  return false;
}

void SlowChecks::record(Job& job, const std::function<void(Findings&)>& change) {
  if (job.stop.stop_requested()) return;
  {
    const std::lock_guard lock(mutex_);
    change(job.findings);
    changed_.notify_all();
  }
  announce_();
}

void SlowChecks::compile(Job& job) {
  Job::Progress& progress = *job.progress;
  progress.loaded =
      Loaded::load(job.order.root, {.files = job.order.files, .stdlib_folder = job.order.stdlib_folder});
  const Loaded& loaded = *progress.loaded;
  record(job, [&](Findings& findings) {
    findings.stage = Stage::compiled;
    findings.diagnostics = publish(loaded.diagnostics(), loaded.sources());
    if (loaded.is_sound()) findings.timings = timings_of(loaded.compiled());
  });
  // Tests of a grammar that calls the user's own C++ cannot be run here.
  if (!loaded.is_sound() || !loaded.compiled().grammar.start || !needed_externs(loaded.compiled()).empty())
    return;
  for (const Test& test : loaded.compiled().grammar.tests) {
    for (TestCase& chosen : cases_of(test, loaded.sources())) progress.cases.push_back(std::move(chosen));
  }
}

void SlowChecks::run_next_test(Job& job) {
  auto& [loaded, runner, cases, time_taken] = *job.progress;
  if (!runner) {
    runner.emplace(loaded->compiled(), Settings(), Limits{.seconds = job.order.seconds_for_test});
    runner->stop_on(job.stop.get_token());
  }
  const TestResult result = runner->run(cases.front());
  cases.pop_front();
  if (!result.diagnostic) return;

  Diagnostics found;
  (result.status == Status::fine ? found.warning({}, {}, {}) : found.error({}, {}, {})) = *result.diagnostic;
  const agw::Diagnostic published = publish(found, loaded->sources()).front();
  record(job, [&](Findings& findings) { findings.diagnostics.push_back(published); });
}

}  // namespace agw::workbench::server
