#include "runtime/engine/derive/stepper.hpp"

#include "runtime/engine/derive/complaint.hpp"

namespace agw::detail {

Copying copying_of(const Tables& tables, const Step& step) {
  if (!step.action) return {};
  const SplitAction& action = tables.splits[step.action];
  if (!action.statements.empty() || action.outputs.size() != step.width) return {};
  Copying copying{.is_all = true};
  for (std::uint32_t index = 0; index < step.width; ++index) {
    const Piece& output = action.outputs[index];
    if (output.action || output.inputs.front().slot >= UINT8_MAX) return {};
    const auto [source, slot] = output.inputs.front();
    if (source == PieceInput::Source::kept) {
      if (index != copying.kept++ || slot != index) return {};
    } else if (index == copying.kept) {
      copying.first_incoming = static_cast<std::uint8_t>(slot);
    } else if (slot != copying.first_incoming + (index - copying.kept)) {
      return {};
    }
  }
  return copying;
}

Stepper::Stepper(const Tables& tables, const Evaluator& evaluator, Context& context, Budget& budget)
    : tables_(tables),
      strict_(evaluator),
      lenient_(tables, evaluator),
      evaluator_(&evaluator),
      budget_(budget),
      frame_{context},
      out_(std::make_unique<Value[]>(tables.widest)) {
  frame_.out = out_.get();
}

void Stepper::start(const RunSettings& settings) {
  settings_ = settings;
  evaluator_ = settings.lenient ? &lenient_ : &strict_;
  failures_ = 0;
  frame_.referee = settings.log != nullptr || settings.cost_bound > 0 ? static_cast<Referee*>(this) : nullptr;
  frame_.context.depth = 0;
  is_plain_ = !settings.bare && frame_.referee == nullptr;
  std::fill_n(out_.get(), tables_.widest, Value());
  violations_.clear();
  least_cut_off_ = UINT32_MAX;
  statistics_ = {};
}

bool Stepper::evaluate(ActionId action, std::uint32_t width, const Site& site, const Operand& item,
                       const Operand& child) {
  site_ = &site;
  return run(action, width, item, child);
}

void Stepper::record_violations(DerivationId derivation, std::span<const BrokenCondition> violations) const {
  for (const BrokenCondition& violation : violations)
    settings_.forest->violations.emplace_back(violation).derivation = derivation;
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
