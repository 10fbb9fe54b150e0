// Types an expression on trial: what that reports is held back, since the expression may be typed again.
#pragma once

#include <vector>

#include "compiler/front/typing/environment.hpp"

namespace agw::compiler::typing {

/// While it lives, the environment's diagnostics are only those of the trial.
class Trial {
 public:
  explicit Trial(Environment& environment);
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;
  ~Trial();

  std::vector<Diagnostic> found() const { return environment_.diagnostics.sorted(); }

 private:
  Environment& environment_;
  Diagnostics outer_;
  Trials before_;
};

/// Suspends all trials while it lives. A block's `let` or a constant is checked once, when it is first read,
/// so what that reports must stay even if the reader is typed again.
class OutsideTrials {
 public:
  explicit OutsideTrials(Environment& environment);
  OutsideTrials(const OutsideTrials&) = delete;
  OutsideTrials& operator=(const OutsideTrials&) = delete;
  ~OutsideTrials();

 private:
  Environment& environment_;
  Trials suspended_;
};

/// Reports what the last trial of an expression has found.
void accept_trial(Environment& environment, std::vector<Diagnostic> found);

/// Whether the expression at `span` may be typed once more. Trials within trials multiply, so their number
/// has a limit, which this reports.
bool may_try_again(Environment& environment, Span span);

}  // namespace agw::compiler::typing
