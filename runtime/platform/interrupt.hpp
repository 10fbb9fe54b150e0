// Changes, for a while, what Ctrl-C and the other signals that ask a program to end will do.
#pragma once

#include <memory>

namespace agw::detail {

/// How some signals were handled before, which is restored when this is destroyed.
class SavedHandlers;

/// While one of these lives, Ctrl-C, `kill` and a hang-up do not end this process. They are noted, and end
/// the program that `run_process` is running. The destructor then delivers the signal, so variables that are
/// declared after it have been cleaned up by that time. Several may nest, on one thread.
class DeferredInterrupt {
 public:
  DeferredInterrupt();
  ~DeferredInterrupt();

  static bool is_active();
  static bool caught();

  /// Names the process group that a signal is to end, or none with 0. If a signal has been caught already,
  /// the group is ended now.
  static void pass_on_to(int group);

 private:
  std::unique_ptr<SavedHandlers> before_;
};

/// While one of these lives, Ctrl-C makes a waiting read fail, and does not end the process.
class InterruptibleReads {
 public:
  InterruptibleReads();
  ~InterruptibleReads();

  /// Whether Ctrl-C has been pressed since the last call of `forget`.
  static bool caught();
  static void forget();

 private:
  std::unique_ptr<SavedHandlers> before_;
};

}  // namespace agw::detail
