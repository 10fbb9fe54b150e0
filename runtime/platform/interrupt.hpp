// Puts off the signals that ask a program to end, while there is something to clean up.
#pragma once

#include <sys/types.h>

#include <array>
#include <csignal>

namespace agw::detail {

/// While one lives, Ctrl-C, `kill` and a hang-up are only noted, and end the program that `run_process` is
/// running. The destructor delivers the signal, so whatever is declared later has been cleaned up by then.
/// They may nest, on one thread.
class DeferredInterrupt {
 public:
  DeferredInterrupt();
  DeferredInterrupt(const DeferredInterrupt&) = delete;
  DeferredInterrupt& operator=(const DeferredInterrupt&) = delete;
  ~DeferredInterrupt();

  static bool is_active();
  static bool caught();

  /// The process group that a signal is to end, or 0. One that was caught already ends it now.
  static void pass_on_to(pid_t group);

 private:
  static constexpr std::array<int, 4> signals = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

  std::array<struct sigaction, signals.size()> before_{};
};

}  // namespace agw::detail
