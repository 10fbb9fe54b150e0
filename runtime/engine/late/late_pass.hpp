// Evaluates inherited and late attributes over the shared forest, and refines it into a new one.
//
// A call is a node with inherited values. Its answers are the distinct tuples that it gives back, and each
// becomes a node, so trees are counted and listed afterwards as in any forest. Calls are memoised, and run on
// an explicit stack. A call that meets an unfinished one takes the answers found so far; the first call of
// such a cycle then runs it again until nothing is new (linear tabling; Tarjan's numbering finds the cycles).
//
// Where a child's inherited value waits for one of the child's own results, the child is called with that
// value *pending*, and computes what it can. The node of each answer is called again once more is known, and
// its derivations go on from the rows that they have left. So any order of visits is served, even one that
// differs from tree to tree.
#pragma once

#include <optional>
#include <unordered_map>

#include "runtime/engine/derive/keyed_set.hpp"
#include "runtime/engine/derive/span.hpp"
#include "runtime/engine/late/binary_rules.hpp"
#include "runtime/engine/late/discards.hpp"

namespace agw::detail {

/// For each derivation of a forest, the errors that it reports itself. Those past the end report none.
using ErrorCounts = std::vector<std::uint32_t>;

class LateEvaluation {
 public:
  /// New nodes go into the same forest. With `record`, every answer gets one, with a value in each slot: an
  /// unknown one where the phase of the slot is still to come.
  LateEvaluation(const Tables& tables, BinaryRules& rules, Phase phase, Stepper& stepper, Forest& forest,
                 ErrorCounts& errors, bool record);

  /// The readings of the start symbol after the pass.
  std::vector<Reading> refine(const std::vector<Reading>& roots);

  /// For a phrase whose slots are in `cells`: takes what it inherits from there, and puts there what it gives
  /// back. Gives the node of its answer, or nothing unless there is exactly one.
  NodeId only_answer(NodeId phrase, Value* cells);

  std::size_t bytes() const;
  /// The text of the phrase that is being evaluated.
  std::optional<Extent> extent() const {
    if (activations_.empty()) return std::nullopt;
    return forest_.extent_of(activations_.back().phrase);
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Call {
    enum class Status : std::uint8_t { waiting, open, complete };

    NodeId node;
    std::uint32_t first_value = 0;      ///< Where its inherited values start in `values_`.
    const BinaryRule* level = nullptr;  ///< Of a partial node.
    std::uint32_t first_answer = none;
    std::uint32_t last_answer = none;
    std::uint32_t number = 0;       ///< In the order of activation.
    std::uint32_t derivations = 0;  ///< That its latest run has found.
    Status status = Status::waiting;
    bool lacks_values = false;  ///< Some of what it inherits is pending.

    /// Whether one visit gets all that it will ever give.
    bool is_final() const { return status == Status::complete && !lacks_values; }
  };
  struct Answer {
    std::uint32_t first_value = 0;
    std::uint32_t next = none;
    NodeId node;
    std::uint32_t cost = 0;
    DerivationId fresh;  ///< Those of the present run. They replace the node's when the run ends.
  };
  /// A call at work on one of its derivations.
  struct Activation {
    std::uint32_t call = 0;
    NodeId phrase;  ///< Its node or, for a partial one, the phrase on whose behalf it runs.
    const BinaryRule* level = nullptr;
    std::uint32_t first_derivation = 0;
    std::uint32_t next_derivation = 0;
    std::uint32_t first_visit = 0;
    std::uint32_t row = 0;
    std::uint32_t violations = 0;
    std::uint32_t lowest = none;  ///< The least number of an unfinished call that it has met.
    std::uint32_t found = 0;
    std::uint64_t progress_before = 0;
    bool asks_discards = false;
  };
  /// How far a derivation has come, with one answer for each visit so far.
  struct Attempt {
    std::uint32_t row = 0;
    std::uint32_t first_open = 0;  ///< All the steps before this one are done.
    std::uint32_t cost = 0;
    std::uint32_t errors = 0;
    std::uint32_t violations = 0;
    NodeId before;
    NodeId child;
  };
  /// A call whose answers are tried in turn.
  struct Visit {
    Attempt attempt;
    std::uint32_t call = 0;
    std::uint32_t answer = none;
    bool is_of_child = false;
  };
  /// The further calls of a node, or the further answers of a call. The first is nearly always the only one,
  /// and is kept apart.
  struct Rivals {
    KeyedSet set;
    std::vector<std::uint32_t> owners;
    std::vector<Value> copy;

    /// Looks for an equal call or answer. If there is none, it files this one under the index `fresh`.
    KeyedSet::Insertion find(std::uint64_t key, std::uint32_t cost, std::span<const Value> values,
                             std::uint32_t fresh);
  };

  /// The first of the circumstances, which the derivations of one call by one rule share.
  struct Start {
    std::uint32_t call = none;
    RuleId rule;
    const BinaryRule* level = nullptr;
    bool reads_child = false;
    std::uint32_t number = 0;
  };
  /// The present derivation, for as long as it has found no answer and visited only final first calls.
  struct Watched {
    Circumstances circumstances;
    std::uint64_t pruned = 0;  ///< The statistics at its beginning.
  };

  // late_pass.cpp: calls and their cycles.
  void evaluate(std::uint32_t call);
  void activate(std::uint32_t call, NodeId phrase);
  void begin_derivation();
  void try_next_answer();
  void finish();

  // steps.cpp: the steps of one derivation.
  void proceed(Attempt attempt);
  const BinaryRule::Step* next_step(Attempt& attempt) const;
  bool perform(const BinaryRule::Step& step, Attempt& attempt);
  bool check(const BinaryRule::Step& step, Attempt& attempt);
  void visit(const BinaryRule::Step& step, const Attempt& attempt);
  void conclude(const Attempt& attempt);
  std::size_t count_known(const std::vector<std::uint32_t>& places, const Attempt& attempt) const;
  std::span<Value> gather(const std::vector<std::uint32_t>& places, const Attempt& attempt);
  Site prepare_site();

  // memo.cpp: the memory of calls and answers, and their nodes.
  std::uint32_t find_call(NodeId node, const BinaryRule* level, std::span<Value> inherited);
  std::uint32_t find_answer(std::uint32_t call, std::span<Value> values, std::uint32_t cost);
  void note_answers(const Call& call, std::size_t count);
  std::uint32_t store(std::span<Value> values);
  void merge_values(const Call& call, const Answer& answer);
  void record(Answer& answer, const Attempt& attempt);
  const Value& known_value(NodeId node, std::uint32_t slot) const;
  Value known_cell(NodeId node, std::uint32_t slot) const;

  // discards.cpp: the derivations that need not be evaluated.
  void drop_discarded();
  bool begin_watch(const Derivation& parts);
  void note_discard();
  bool is_discarded(const Circumstances& circumstances);
  Circumstances circumstances_of(std::uint32_t call, const Derivation& parts);
  void number_start(std::uint32_t call, RuleId rule);
  std::uint32_t number_child_values(NodeId child);
  std::uint32_t number_first_call(NodeId node);

  bool records(const Call& call) const { return record_ || call.lacks_values; }
  DerivationId derivation() const { return derivations_[activations_.back().next_derivation - 1]; }

  const Tables& tables_;
  BinaryRules& rules_;
  Phase phase_;
  Stepper& stepper_;
  Forest& forest_;
  ErrorCounts& errors_;
  bool record_;

  IdVector<NodeId, std::uint32_t> first_call_;
  std::vector<Call> calls_;
  std::vector<Answer> answers_;
  std::vector<Value> values_;
  Rivals other_calls_;
  Rivals other_answers_;
  // Of the calls that lack values: the call behind each node, and the row that each derivation has left.
  std::unordered_map<std::uint32_t, std::uint32_t> makers_;
  std::unordered_map<std::uint32_t, std::uint32_t> rows_left_;

  Discards discards_;
  IdVector<NodeId, std::uint32_t> call_numbers_;  ///< What `number_first_call` has found.
  Start start_;
  std::optional<Watched> watched_;

  std::vector<Activation> activations_;
  std::vector<DerivationId> derivations_;
  std::vector<Visit> visits_;
  std::vector<Value> rows_;
  std::vector<BrokenCondition> violations_;
  std::vector<std::uint32_t> unfinished_;  ///< Calls that have run, but belong to a cycle that has not.
  std::uint32_t activation_count_ = 0;
  std::uint64_t progress_ = 0;  ///< How often a call has found more derivations than in its run before.
  std::vector<Value> gathered_;
  std::vector<Value> merged_;
};

}  // namespace agw::detail
