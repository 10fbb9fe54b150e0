#include "compiler/front/typing/trial.hpp"

#include <fmt/core.h>

#include <utility>

namespace agw::compiler::typing {

Trial::Trial(Environment& environment) : environment_(environment), before_(environment.trials) {
  Trials& trials = environment.trials;
  trials.follow_error = environment.has_errors();
  std::swap(outer_, environment.diagnostics);
  if (!trials.lasting) trials.lasting = &outer_;
}

Trial::~Trial() {
  std::swap(outer_, environment_.diagnostics);
  if (before_.lasting) before_.repeats = environment_.trials.repeats;
  environment_.trials = before_;
}

OutsideTrials::OutsideTrials(Environment& environment)
    : environment_(environment), suspended_(std::exchange(environment.trials, {})) {
  if (suspended_.lasting) std::swap(*suspended_.lasting, environment.diagnostics);
}

OutsideTrials::~OutsideTrials() {
  if (suspended_.lasting) std::swap(*suspended_.lasting, environment_.diagnostics);
  environment_.trials = suspended_;
}

void accept_trial(Environment& environment, std::vector<Diagnostic> found) {
  Diagnostics& diagnostics = environment.diagnostics;
  for (Diagnostic& each : found) {
    Diagnostic& copy =
        each.severity == Severity::error ? diagnostics.error({}, {}, {}) : diagnostics.warning({}, {}, {});
    copy = std::move(each);
  }
}

bool may_try_again(Environment& environment, Span span) {
  constexpr std::size_t most_repeats = 1000;
  Trials& trials = environment.trials;
  if (!trials.lasting || ++trials.repeats <= most_repeats) return true;
  if (trials.repeats == most_repeats + 1) {
    trials.lasting
        ->error("too-deep", span,
                fmt::format("the types of these nested functions are not found in {} tries", most_repeats))
        .help("no option raises this limit; write the types of their parameters: `fun(x: list<int>) => ...`");
  }
  return false;
}

}  // namespace agw::compiler::typing
