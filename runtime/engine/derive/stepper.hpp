// Moves a dot: runs the step's action, and records the derivation. The chart and the cycle solver share it.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "agw/detail/evaluate/evaluator.hpp"
#include "agw/statistics.hpp"
#include "runtime/engine/derive/budget.hpp"
#include "runtime/engine/derive/lenient_evaluator.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

class Scanner;

/// A dot in a rule, over a range of tokens.
struct Site {
  RuleId rule;
  std::uint32_t dot = 0;
  std::uint32_t origin = 0;
  std::uint32_t end = 0;
};

/// Is told why each derivation is discarded, so that a rejection can name its cause. The condition is absent
/// where an equation failed.
class FailureLog {
 public:
  virtual ~FailureLog() = default;
  /// The parse takes no step to a site that the log excludes.
  virtual bool excludes(const Site& site) const = 0;
  /// The parse has left readings, so only failures from now on can be the cause of a rejection.
  virtual void restart() = 0;
  /// Called for each failure. If it gives true, the message is computed and `record` follows.
  virtual bool notice(const Site& site, ConditionId condition) = 0;
  virtual void record(const Site& site, Extent extent, ConditionId condition,
                      std::optional<std::string> message) = 0;
};

struct RunSettings {
  bool bare = false;     ///< Recognise the context-free base: no attributes and no conditions.
  bool stack = false;    ///< Take the deterministic path wherever possible.
  bool lenient = false;  ///< Values may be unknown, and an equation that fails leaves one.
  bool refines = true;   ///< False where the parse is known to fail, so that nothing is recorded for later.
  Forest* forest = nullptr;
  FailureLog* log = nullptr;
  std::uint32_t cost_bound = 0;  ///< The most that the broken conditions of an analysis may weigh.
  bool messages = true;          ///< Whether broken conditions keep their messages.
  bool relaxes_all = false;      ///< In a grammar with principles, a condition that has none weighs 1 too.
  /// The run stops before the token of this number, and leaves its last column.
  std::uint32_t stop_at = UINT32_MAX;
  /// An analysis that can take the token of this number is never dropped for what comes later.
  std::uint32_t horizon = UINT32_MAX;
  const Scanner* scanner =
      nullptr;  ///< If given, a copy of it gives the tokens that the run has yet to read.
  const std::vector<std::uint32_t>* error_matches =
      nullptr;  ///< The numbers of the tokens that are `%error`, sorted.
  std::uint64_t total_work = UINT64_MAX;
  std::uint32_t checkpoint_interval =
      0;  ///< The least number of tokens between two checkpoints, or 0 for none.
  std::size_t most_checkpoints = 0;
  std::uint32_t pause_at = UINT32_MAX;  ///< The run ends at its first checkpoint from this token on.
};

/// An item or a child, as a step sees it.
struct Operand {
  const Value* values = nullptr;
  NodeId node;
  std::uint32_t cost = 0;
};

/// Tells an action that computes nothing, and gives just the first values of the item, followed by a run of
/// the child's. Most actions in the middle of a rule are such.
struct Copying {
  bool is_all = false;
  std::uint8_t kept = 0;
  std::uint8_t first_incoming = 0;
};

Copying copying_of(const Tables& tables, const Step& step);

/// As many values as any action writes.
using ValueRow = std::unique_ptr<Value[]>;

class Stepper final : private Referee {
 public:
  Stepper(const Tables& tables, const Evaluator& evaluator, Context& context, Budget& budget);

  void start(const RunSettings& settings);

  /// The caller sets the offsets in it before each step.
  Frame& frame() { return frame_; }

  /// False if the derivation is discarded. Otherwise the result is in `out()` and `cost()`.
  bool step(ActionId action, std::uint32_t width, const Site& site, const Operand& item,
            const Operand& child) {
    budget_.spend(tables_.rules[site.rule].left);
    cost_ = item.cost + child.cost;
    width_ = 0;
    if (excludes(site)) return false;
    if (settings_.cost_bound > 0) return step_with_violations(action, width, site, item, child);
    return !action || settings_.bare || evaluate(action, width, site, item, child);
  }

  /// Whether the run has attributes, and no one to tell of a false condition.
  bool is_plain() const { return is_plain_; }

  /// The same as `step` in a plain run, for a rule of `left`. It calls `set_offsets` if it needs them.
  template <class SetOffsets>
  [[gnu::always_inline]] bool plain_step(const Step& step, Copying copying, SymbolId left,
                                         const Operand& item, const Operand& child, SetOffsets set_offsets) {
    budget_.spend(left);
    cost_ = item.cost + child.cost;
    if (!step.action) {
      width_ = 0;
      return true;
    }
    if (!copying.is_all) {
      set_offsets();
      return run(step.action, step.width, item, child);
    }
    ++statistics_.evaluations;
    width_ = step.width;
    Value* out = out_.get();
    Value* const end = out + step.width;
    for (const Value& value : std::span(item.values, copying.kept)) *out++ = value;
    for (const Value* next = child.values + copying.first_incoming; out != end;) *out++ = *next++;
    return true;
  }

  /// For a false condition whose test was an equation of its own: whether the derivation goes on, at
  /// `cost()`.
  template <class Message>
  bool object(ConditionId condition, const Site& site, std::uint32_t cost, Message compute) {
    site_ = &site;
    cost_ = cost;
    violations_.clear();
    if (frame_.tolerates(condition, compute)) return true;
    ++statistics_.pruned;
    return false;
  }
  /// An equation has no value, so its derivation is discarded.
  void note_failure(const Site& site, std::string message);

  bool excludes(const Site& site) const { return settings_.log != nullptr && settings_.log->excludes(site); }

  /// Whether `cost_bound` allows this cost. The least cost that it refuses is remembered.
  bool affords(std::uint32_t cost) {
    if (cost > settings_.cost_bound) least_cut_off_ = std::min(least_cut_off_, cost);
    return cost <= settings_.cost_bound;
  }

  std::span<Value> out() { return {out_.get(), width_}; }
  /// Takes the result of the latest step away, and leaves the other row for the next.
  void exchange_out(ValueRow& other) {
    out_.swap(other);
    frame_.out = out_.get();
  }
  std::uint32_t cost() const { return cost_; }
  /// The conditions that the latest step broke.
  std::vector<BrokenCondition>& violations() { return violations_; }

  /// Adds a derivation to the forest.
  [[gnu::always_inline]] void derive(NodeId node, RuleId rule, NodeId before, NodeId child,
                                     std::span<const BrokenCondition> violations) {
    const DerivationId derivation = settings_.forest->add_derivation(node, rule, before, child);
    if (!violations.empty()) record_violations(derivation, violations);
  }

  /// Puts the class of a reading in `out()`. False if a test of a partition has no value.
  bool classify(SymbolId symbol, const Site& site, std::span<const Value> reading);

  SymbolId start_symbol() const { return frame_.context.start; }
  const RunSettings& settings() const { return settings_; }
  const Evaluator& evaluator() const { return *evaluator_; }
  /// How many equations have failed in this run.
  std::uint64_t failures() const { return failures_; }
  Statistics& statistics() { return statistics_; }
  Budget& budget() { return budget_; }
  /// The least bound on the cost that would have let more through, or UINT32_MAX.
  std::uint32_t least_cut_off() const { return least_cut_off_; }

 private:
  /// `site_` need be set only in a run that is not plain.
  [[gnu::always_inline]] bool run(ActionId action, std::uint32_t width, const Operand& item,
                                  const Operand& child) {
    ++statistics_.evaluations;
    frame_.kept = item.values;
    frame_.incoming = child.values;
    frame_.context.steps = 0;
    width_ = width;
    try {
      if (evaluator_->run(action, frame_)) return true;
    } catch (Failure& failure) {
      note_failure(is_plain_ ? Site() : *site_, std::move(failure.message));
      return false;
    }
    ++statistics_.pruned;
    return false;
  }
  void record_violations(DerivationId derivation, std::span<const BrokenCondition> violations) const;
  bool evaluate(ActionId action, std::uint32_t width, const Site& site, const Operand& item,
                const Operand& child);
  bool step_with_violations(ActionId action, std::uint32_t width, const Site& site, const Operand& item,
                            const Operand& child);
  /// 0 for a condition that is never relaxed.
  std::uint32_t weight_of(ConditionId condition) const;
  bool wants_message(ConditionId condition) override;
  bool tolerates(ConditionId condition, std::optional<Value> message) override;

  const Tables& tables_;
  const Evaluator& strict_;
  LenientEvaluator lenient_;
  const Evaluator* evaluator_;
  Budget& budget_;
  RunSettings settings_;
  Frame frame_;
  const Site* site_ = nullptr;
  bool is_plain_ = false;
  ValueRow out_;
  std::uint32_t width_ = 0;
  std::uint32_t cost_ = 0;
  std::vector<BrokenCondition> violations_;
  bool noticed_ = false;
  std::uint32_t least_cut_off_ = UINT32_MAX;
  std::uint64_t failures_ = 0;
  Statistics statistics_;
};

}  // namespace agw::detail
