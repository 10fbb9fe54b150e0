#include "workbench/suite/coverage.hpp"

#include <algorithm>
#include <utility>

#include "runtime/engine/derive/trip_log.hpp"
#include "runtime/forest/walk.hpp"
#include "workbench/suite/lexicon_entry.hpp"

namespace agw::workbench {
namespace {

/// Notes each false condition, and leaves the decisions to the referee that was there before.
class Witness final : public Referee {
 public:
  Witness(Frame& frame, std::set<ConditionId>& tripped)
      : frame_(frame), tripped_(tripped), outer_(std::exchange(frame.referee, this)) {}
  Witness(const Witness&) = delete;
  ~Witness() override { frame_.referee = outer_; }

  bool wants_message(ConditionId condition) override {
    return outer_ != nullptr && outer_->wants_message(condition);
  }
  bool tolerates(ConditionId condition, std::optional<Value> message) override {
    tripped_.insert(condition);
    return outer_ != nullptr && outer_->tolerates(condition, std::move(message));
  }

 private:
  Frame& frame_;
  std::set<ConditionId>& tripped_;
  Referee* outer_;
};

}  // namespace

FootprintTaker::FootprintTaker(const Compiled& compiled, TestSetup setup)
    : compiled_(compiled),
      interpreter_(compiled.core.program, compiled.actions),
      parser_(compiled, *this, std::move(setup)) {}

bool FootprintTaker::run(ActionId action, Frame& frame) const {
  const Witness witness(frame, tripped_);
  return interpreter_.run(action, frame);
}

Value FootprintTaker::initial_value(GlobalId global, Context& context) const {
  return interpreter_.initial_value(global, context);
}

Footprint FootprintTaker::take(const TestCase& chosen) {
  tripped_.clear();
  const TripLog late_ones(tripped_);
  ParsedCase parsed;
  try {
    parsed = parser_.parse(chosen, {.forest = true, .diagnose = false});
  } catch (const CommandError&) {
    return {};
  }
  Footprint footprint;
  for (const ConditionId condition : tripped_)
    footprint.conditions.insert(compiled_.core.conditions[condition].span);
  if (!parsed.outcome.forest) return footprint;

  const Forest& forest = *parsed.outcome.forest;
  for (const NodeId node : reached_nodes(forest)) {
    for_each_derivation(forest, node, [&](DerivationId, const Derivation& derivation) {
      if (!derivation.rule) return;
      // Productions share the hidden symbols of equal groups, so those prove nothing.
      const CoreRule& rule = compiled_.core.rules[derivation.rule];
      if (!rule.transparent && compiled_.core.symbols[rule.left].role == SymbolRole::nonterminal)
        footprint.alternatives.insert(rule.source);
    });
  }
  return footprint;
}

Coverage::Coverage(const Grammar& grammar, const Sources& sources, const std::string& stdlib_folder) {
  for (std::size_t file = 0; file < sources.size(); ++file) {
    // The main file counts even if it is a module of the standard library.
    if (file == 0 || !sources[FileId(file)].path.starts_with(stdlib_folder + '/'))
      files_.insert(FileId(file));
  }
  for (const ProductionId id : grammar.productions.ids()) {
    const Production& production = grammar.productions[id];
    const Symbol& left = grammar.symbols[production.left];
    add_conditions(production.right, sources);
    if (left.guard || is_lexicon_entry(grammar, production) || !files_.contains(production.span.file))
      continue;
    const std::string text = production.right.elements.empty() ? "" : " " + sources.excerpt(production.span);
    alternatives_[id] = {CoverageItem::Kind::alternative, production.span, left.name + " ->" + text};
  }
}

void Coverage::add_conditions(const Sequence& sequence, const Sources& sources) {
  for (const Condition& condition : sequence.conditions) {
    if (!files_.contains(condition.span.file)) continue;
    const bool is_report = condition.kind != ConditionKind::require;
    conditions_[condition.span] = {is_report ? CoverageItem::Kind::report : CoverageItem::Kind::condition,
                                   condition.span, sources.excerpt(condition.span)};
  }
  for (const Element& element : sequence.elements) {
    for (const Sequence& branch : element.branches) add_conditions(branch, sources);
  }
}

void Coverage::add(const Footprint& footprint) {
  for (const ProductionId id : footprint.alternatives) {
    if (const auto item = alternatives_.find(id); item != alternatives_.end()) ++item->second.tests;
  }
  for (const Span span : footprint.conditions) {
    if (const auto item = conditions_.find(span); item != conditions_.end()) ++item->second.tests;
  }
}

std::vector<CoverageItem> Coverage::items() const {
  std::vector<CoverageItem> all;
  for (const auto& [id, item] : alternatives_) all.push_back(item);
  for (const auto& [span, item] : conditions_) all.push_back(item);
  std::ranges::stable_sort(all, {}, &CoverageItem::span);
  return all;
}

}  // namespace agw::workbench
