// Runs one of the two late passes on a single tree, where it needs no forest and no memory of calls.
//
// It goes down the tree once, and takes the tasks of each rule in their order. A task whose input is still
// pending belongs to a later visit. Those are put off, and computed on demand at the end. In a *lean* tree
// nothing is ever put off, so a phrase has cells only while its parent is at work, on the sweep's own stack.
#pragma once

#include <functional>
#include <vector>

#include "runtime/engine/derive/budget.hpp"
#include "runtime/engine/tree/tree_evaluator.hpp"

namespace agw::detail {

class Sweep {
 public:
  /// It works on the evaluator's input, and adds to `reports`.
  Sweep(const Tables& tables, TreeEvaluator& evaluator, Budget& budget, std::vector<RaisedReport>& reports)
      : tables_(tables),
        evaluator_(evaluator),
        document_(evaluator.input()),
        budget_(budget),
        reports_(reports) {}

  /// Is given a hole of the tree and its cells, and computes the synthesized ones. False ends the sweep.
  std::function<bool(NodeId, Value*)> fill_hole;

  /// False if a condition is false or an equation fails. Only a pass over the forest can tell which. Of a
  /// lean tree, only the root has its cells afterwards.
  bool run(Phase phase);

  /// The text of the phrase that is being evaluated.
  std::optional<Extent> extent() const;
  std::uint64_t evaluations() const { return evaluations_; }
  std::size_t bytes() const;

 private:
  /// A phrase at work.
  struct Frame {
    const LateRule* rule = nullptr;
    const std::uint32_t* next = nullptr;  ///< In the rule's list for the pass.
    const std::uint32_t* end = nullptr;
    std::uint32_t first_place = 0;
    std::uint32_t first_cell = 0;  ///< Of its children, in a lean tree.
  };
  struct PutOff {
    std::uint32_t phrase = 0;
    const Task* task = nullptr;
  };
  /// Values that the cells own. They are never destroyed here.
  union Borrowed {
    Value value;

    Borrowed() : value() {}
    Borrowed(const Borrowed&) : value() {}
    ~Borrowed() {}
  };

  void inherit(const TreePlace& root, Phase phase);
  template <bool is_lean>
  bool go_down(const TreePlace& root, Phase phase);
  template <bool is_lean>
  Frame enter(TreePlace phrase, std::uint32_t first_place, Phase phase);
  void give_cells(TreePlace& place);
  bool perform(const Task& task, const TreePlace* places);
  Value apply(ActionId action);
  bool accept(const Task& task, Value value, const TreePlace* places);
  bool catch_up();
  void audit();

  const Tables& tables_;
  TreeEvaluator& evaluator_;
  Document& document_;
  Budget& budget_;
  std::vector<RaisedReport>& reports_;
  std::vector<Frame> frames_;
  std::vector<TreePlace> places_;
  std::optional<std::uint32_t> current_;  ///< The first place of the phrase at work.
  Value* cells_ = nullptr;                ///< The tree's, or `stacked_cells_`.
  std::vector<Value> stacked_cells_;      ///< Those from `cell_count_` on are pending.
  std::uint32_t cell_count_ = 0;
  std::vector<Borrowed> inputs_;
  std::vector<PutOff> put_off_;
  std::uint32_t phrases_to_audit_ = 1;
  std::uint64_t evaluations_ = 0;
};

}  // namespace agw::detail
