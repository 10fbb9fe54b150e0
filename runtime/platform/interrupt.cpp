#include "runtime/platform/interrupt.hpp"

#include <atomic>
#include <cerrno>

namespace agw::detail {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<int> deferrals = 0;
std::atomic<int> caught_signal = 0;
std::atomic<pid_t> running_group = 0;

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

DeferredInterrupt::DeferredInterrupt() {
  struct sigaction noting {};
  noting.sa_handler = note_signal;
  noting.sa_flags = SA_RESTART;
  for (std::size_t index = 0; index < signals.size(); ++index) {
    sigaction(signals[index], nullptr, &before_[index]);
    if (before_[index].sa_handler != SIG_IGN) sigaction(signals[index], &noting, nullptr);
  }
  ++deferrals;
}

DeferredInterrupt::~DeferredInterrupt() {
  --deferrals;
  for (std::size_t index = 0; index < signals.size(); ++index)
    sigaction(signals[index], &before_[index], nullptr);
  if (const int number = caught_signal.exchange(0)) std::raise(number);
}

bool DeferredInterrupt::is_active() {
  return deferrals > 0;
}

bool DeferredInterrupt::caught() {
  return caught_signal != 0;
}

void DeferredInterrupt::pass_on_to(pid_t group) {
  running_group = group;
  if (caught()) end_running_group();
}

}  // namespace agw::detail
