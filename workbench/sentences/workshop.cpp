#include "workbench/sentences/workshop.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "agw/limit_scope.hpp"
#include "workbench/sentences/mentions.hpp"

namespace agw::workbench {
namespace {

IdVector<GlobalId, Value> evaluate_globals(const Tables& tables, const Evaluator& evaluator,
                                           const SentenceOptions& options) {
  const LimitScope scope(options.limits);
  Context context{.limits = options.limits};
  context.globals.resize(tables.globals.size());
  const std::map<GlobalId, Value> set(options.settings.parameters.rbegin(),
                                      options.settings.parameters.rend());
  for (const GlobalId id : tables.global_order) {
    context.steps = context.depth = 0;
    try {
      context.globals[id] = set.contains(id) ? set.at(id) : evaluator.initial_value(id, context);
    } catch (const Failure& failure) {
      throw CommandError(fmt::format("`{}` has no value: {}", tables.globals[id].name, failure.message));
    }
  }
  return std::move(context.globals);
}

}  // namespace

Workshop::Workshop(const Compiled& grammar, const Evaluator& evaluator, SentenceOptions chosen)
    : compiled(grammar),
      options(std::move(chosen)),
      globals(evaluate_globals(compiled.tables, evaluator, options)),
      judge(compiled, evaluator, options),
      samples(compiled, judge.closings()),
      vocabulary(compiled, samples, options.words ? &*options.words : nullptr),
      speller(compiled.tables, samples, vocabulary, judge.closings()) {
  offer_constants(compiled, make_sketch(compiled, {speller.fixed_gap(), speller.may_write_comments()}, {}),
                  globals, vocabulary);
}

/// A sketch meets phrases that no parse would, so a runaway value is stopped early. The parser decides then.
Limits Workshop::sketch_limits() const {
  Limits limits = options.limits;
  limits.number_bits = std::min<std::uint64_t>(limits.number_bits, 1 << 14);
  limits.length = std::min<std::uint64_t>(limits.length, 1 << 16);
  limits.steps = std::min<std::uint64_t>(limits.steps, 1'000'000);
  return limits;
}

std::unique_ptr<PhraseBuilder> Workshop::make_builder(const Omissions& omissions,
                                                      const std::optional<std::string>& gap) const {
  const SymbolId start = options.settings.start ? options.settings.start : compiled.tables.default_start();
  return std::make_unique<PhraseBuilder>(
      make_sketch(compiled, {gap, speller.may_write_comments()}, omissions),
      PhraseBuilder::Setup{compiled.tables, vocabulary, globals, sketch_limits(), start, options.violating});
}

/// Where a partition or a preference chooses, a principle can also reject a sentence by changing that choice.
bool Workshop::sees_every_violation(const PhraseBuilder& builder) const {
  return options.violating && !builder.sketch().partly_checked.contains(options.violating) &&
         std::ranges::none_of(compiled.core.symbols, &CoreSymbol::chooses);
}

}  // namespace agw::workbench
