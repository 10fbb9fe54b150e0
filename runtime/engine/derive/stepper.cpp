#include "runtime/engine/derive/stepper.hpp"

#include "runtime/engine/derive/complaint.hpp"

namespace agw::detail {

Stepper::Stepper(const Tables& tables, const Evaluator& evaluator, Context& context, Budget& budget)
    : tables_(tables),
      strict_(evaluator),
      lenient_(tables, evaluator),
      evaluator_(&evaluator),
      budget_(budget),
      frame_{context},
      out_(tables.widest) {
  frame_.out = out_.data();
}

void Stepper::start(const RunSettings& settings) {
  settings_ = settings;
  evaluator_ = settings.lenient ? &lenient_ : &strict_;
  failures_ = 0;
  frame_.referee = settings.log != nullptr || settings.cost_bound > 0 ? static_cast<Referee*>(this) : nullptr;
  frame_.context.depth = 0;
  for (Value& value : out_) value = {};
  violations_.clear();
  least_cut_off_ = UINT32_MAX;
  statistics_ = {};
}

bool Stepper::evaluate(ActionId action, std::uint32_t width, const Site& site, const Operand& item,
                       const Operand& child) {
  ++statistics_.evaluations;
  frame_.kept = item.values;
  frame_.incoming = child.values;
  frame_.context.steps = 0;
  site_ = &site;
  width_ = width;
  try {
    if (evaluator_->run(action, frame_)) return true;
  } catch (Failure& failure) {
    note_failure(site, std::move(failure.message));
    return false;
  }
  ++statistics_.pruned;
  return false;
}

void Stepper::note_failure(const Site& site, std::string message) {
  ++failures_;
  ++statistics_.pruned;
  frame_.context.depth = 0;
  if (settings_.log != nullptr && settings_.log->notice(site, {}))
    settings_.log->record(site, {frame_.begin, frame_.end}, {}, std::move(message));
}

bool Stepper::step_with_violations(ActionId action, std::uint32_t width, const Site& site,
                                   const Operand& item, const Operand& child) {
  violations_.clear();
  return affords(cost_) && (!action || evaluate(action, width, site, item, child));
}

bool Stepper::classify(SymbolId symbol, const Site& site, std::span<const Value> reading) {
  const auto width = static_cast<std::uint32_t>(reading.size());
  return evaluate(tables_.symbols[symbol].classify, width, site, {}, {reading.data()});
}

std::uint32_t Stepper::weight_of(ConditionId condition) const {
  if (const PrincipleId principle = tables_.conditions[condition].principle)
    return tables_.principles[principle].weight;
  return tables_.principles.empty() || settings_.relaxes_all ? 1 : 0;
}

bool Stepper::wants_message(ConditionId condition) {
  noticed_ = settings_.log != nullptr && settings_.log->notice(*site_, condition);
  const std::uint32_t weight = weight_of(condition);
  return noticed_ || (settings_.messages && weight > 0 && cost_ + weight <= settings_.cost_bound);
}

bool Stepper::tolerates(ConditionId condition, std::optional<Value> message) {
  if (noticed_) {
    Complaint complaint = read_complaint(message, {frame_.begin, frame_.end}, *frame_.context.input);
    settings_.log->record(*site_, complaint.extent, condition, std::move(complaint.message));
  }
  const std::uint32_t weight = weight_of(condition);
  if (weight == 0 || !affords(cost_ + weight)) return false;
  cost_ += weight;
  violations_.push_back({{}, condition, message.value_or(Value()), message.has_value()});
  return true;
}

}  // namespace agw::detail
