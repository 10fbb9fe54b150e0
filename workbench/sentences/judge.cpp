#include "workbench/sentences/judge.hpp"

#include <fmt/core.h>

#include "agw/detail/limits/meter.hpp"
#include "compiler/forms/grammar/reads_offsets.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/report/errors.hpp"

namespace agw::workbench {

Judge::Judge(const Compiled& compiled, const Evaluator& evaluator, const SentenceOptions& options)
    : options_{.limits = options.limits, .diagnose = false, .include_folders = options.include_folders},
      engine_(compiled.tables, evaluator),
      saved_(compiled.tables, {reads_offsets(compiled.grammar)}) {
  apply_settings(engine_, options.settings);
  if (!options.violating) return;
  apply_settings(without_principle_.emplace(compiled.tables, evaluator), options.settings);
  without_principle_->set(compiled.tables.principles[options.violating].off, Value::boolean(true));
}

bool Judge::wants(const std::string& text) {
  if (!without_principle_) return accepts(engine_, text);
  return !accepts(engine_, text) && accepts(*without_principle_, text);
}

bool Judge::surely_wants(const std::string& text) {
  try {
    return wants(text);
  } catch (const LimitReached&) {
    // If the limit was that of the whole run, and not of this one try, the next unit of work throws again.
    spend_work(1);
    return false;
  }
}

std::shared_ptr<const Forest> Judge::forest_of(const Input& input) {
  Engine& engine = without_principle_ ? *without_principle_ : engine_;
  ParseOptions options = options_;
  options.forest = true;
  const Outcome outcome = engine.parse(input, options);
  return outcome.accepted() ? outcome.forest : nullptr;
}

bool Judge::accepts(Engine& engine, const std::string& text) {
  const Outcome outcome = saved_.parse(engine, text, TextOrigin::line, options_).outcome;
  spend_work(1 + outcome.statistics.tokens + outcome.statistics.evaluations);
  if (status_of(outcome) == Status::limit)
    throw LimitReached{
        fmt::format("the parse of `{}` has stopped: {}", printable(text), outcome.errors.back().message)};
  return outcome.accepted();
}

}  // namespace agw::workbench
