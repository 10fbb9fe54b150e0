// Evaluates inherited and late attributes over the shared forest, and refines it into a new one.
//
// A call is a node with inherited values. Its answers are the distinct tuples that it gives back, and each
// becomes a node, so trees are counted and listed afterwards as in any forest. Calls are memoised, and run on
// an explicit stack. A call that meets an unfinished one takes the answers found so far; the first call of
// such a cycle then runs it again until no answer is new (linear tabling; Tarjan's numbering finds the
// cycles).
#pragma once

#include "runtime/engine/derive/keyed_set.hpp"
#include "runtime/engine/derive/span.hpp"
#include "runtime/engine/late/families.hpp"

namespace agw::detail {

class LateEvaluation {
 public:
  /// New nodes go into the same forest, if they are to be recorded.
  LateEvaluation(const Tables& tables, const LatePass& pass, Stepper& stepper, Forest& forest, bool record);

  /// The readings of the start symbol after the pass.
  std::vector<Reading> refine(const std::vector<Reading>& roots);

  std::size_t bytes() const;
  /// The text of the node that is being evaluated.
  Extent extent() const {
    return activations_.empty() ? Extent() : forest_.extent_of(calls_[activations_.back().call].node);
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Call {
    enum class Status : std::uint8_t { waiting, open, complete };

    NodeId node;
    std::uint32_t first_value = 0;  ///< Where its inherited values start in `values_`.
    std::uint32_t first_answer = none;
    std::uint32_t last_answer = none;
    std::uint32_t number = 0;  ///< In the order of activation.
    Status status = Status::waiting;
  };
  struct Answer {
    std::uint32_t first_value = 0;
    std::uint32_t next = none;
    NodeId node;
    std::uint32_t cost = 0;
  };
  /// A call at work on one of its families.
  struct Activation {
    std::uint32_t call = 0;
    std::uint32_t first_family = 0;
    std::uint32_t next_family = 0;
    std::uint32_t first_visit = 0;
    std::uint32_t row = 0;
    std::uint32_t lowest = none;  ///< The least number of an unfinished call that it has met.
    std::size_t answers_before = 0;
  };
  /// A child whose answers are tried in turn, with the state to go back to before each.
  struct Visit {
    std::uint32_t call = 0;
    std::uint32_t answer = none;
    std::uint32_t row_end = 0;
    std::uint32_t cost = 0;
    std::uint32_t violations = 0;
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

  std::uint32_t find_call(NodeId node, std::span<Value> inherited);
  void evaluate(std::uint32_t call);
  void activate(std::uint32_t call);
  void begin_family();
  void try_next_answer();
  void take_step(std::uint32_t cost);
  void finish();
  std::uint32_t find_answer(std::uint32_t call, std::span<Value> values, std::uint32_t cost);
  void note_answers(const Call& call);
  std::uint32_t store(std::span<Value> values);
  void merge_values(const Call& call, const Answer& answer);
  void record(const Answer& answer);

  const LateSymbol& symbol_of(NodeId node) const { return pass_.symbols[forest_.nodes[node].symbol]; }
  const Families::Family& family() const { return families_[activations_.back().next_family - 1]; }

  const Tables& tables_;
  const LatePass& pass_;
  Stepper& stepper_;
  Forest& forest_;
  bool record_;
  Families families_;
  IdVector<NodeId, std::uint32_t> first_call_;
  std::vector<Call> calls_;
  std::vector<Answer> answers_;
  std::vector<Value> values_;
  Rivals other_calls_;
  Rivals other_answers_;
  std::vector<Activation> activations_;
  std::vector<Visit> visits_;
  std::vector<Value> rows_;
  std::vector<BrokenCondition> violations_;
  std::vector<std::uint32_t> unfinished_;  ///< Calls that have run, but belong to a cycle that has not.
  std::uint32_t activation_count_ = 0;
  std::vector<Value> merged_;
  std::vector<NodeId> children_;
};

}  // namespace agw::detail
