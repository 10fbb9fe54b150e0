#include "runtime/platform/interrupt.hpp"

#include <sys/types.h>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <map>

namespace agw::detail {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<int> deferrals = 0;
std::atomic<int> caught_signal = 0;
std::atomic<pid_t> running_group = 0;
std::atomic<bool> read_was_interrupted = false;

void end_running_group() {
  if (const pid_t group = running_group) kill(-group, SIGTERM);
}

void note_signal(int number) {
  const int error = errno;
  caught_signal = number;
  end_running_group();
  errno = error;
}

}  // namespace

class SavedHandlers {
 public:
  SavedHandlers() = default;
  SavedHandlers(const SavedHandlers&) = delete;
  SavedHandlers& operator=(const SavedHandlers&) = delete;
  ~SavedHandlers() {
    for (const auto& [number, action] : actions_) sigaction(number, &action, nullptr);
  }

  const struct sigaction& save(int number) {
    struct sigaction& action = actions_[number];
    sigaction(number, nullptr, &action);
    return action;
  }

 private:
  std::map<int, struct sigaction> actions_;
};

DeferredInterrupt::DeferredInterrupt() : before_(std::make_unique<SavedHandlers>()) {
  struct sigaction noting {};
  noting.sa_handler = note_signal;
  noting.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    if (before_->save(number).sa_handler != SIG_IGN) sigaction(number, &noting, nullptr);
  }
  ++deferrals;
}

DeferredInterrupt::~DeferredInterrupt() {
  --deferrals;
  before_.reset();
  if (const int number = caught_signal.exchange(0)) std::raise(number);
}

bool DeferredInterrupt::is_active() {
  return deferrals > 0;
}

bool DeferredInterrupt::caught() {
  return caught_signal != 0;
}

void DeferredInterrupt::pass_on_to(int group) {
  running_group = group;
  if (caught()) end_running_group();
}

InterruptibleReads::InterruptibleReads() : before_(std::make_unique<SavedHandlers>()) {
  // Without SA_RESTART, the read that the signal interrupts is not resumed.
  struct sigaction noting {};
  noting.sa_handler = [](int) { read_was_interrupted = true; };
  before_->save(SIGINT);
  sigaction(SIGINT, &noting, nullptr);
}

InterruptibleReads::~InterruptibleReads() = default;

bool InterruptibleReads::caught() {
  return read_was_interrupted;
}

void InterruptibleReads::forget() {
  read_was_interrupted = false;
}

}  // namespace agw::detail
