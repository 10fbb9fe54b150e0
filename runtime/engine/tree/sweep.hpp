// Runs one of the two late passes on a single tree, where it needs no forest and no memory of calls.
//
// It goes down the tree once, and takes the tasks of each rule in their order. A task whose input is still
// pending belongs to a later visit. Those are put off, and computed on demand at the end.
#pragma once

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

  /// False if a condition is false or an equation fails. Only a pass over the forest can tell which.
  bool run(Phase phase);

  /// The text of the phrase that is being evaluated.
  std::optional<Extent> extent() const;
  std::uint64_t evaluations() const { return evaluations_; }
  std::size_t bytes() const;

 private:
  struct Frame {
    const LateRule* rule = nullptr;
    const std::uint32_t* next = nullptr;  ///< In the rule's list for the pass.
    std::size_t first_place = 0;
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

  void inherit_at_root(Phase phase);
  bool go_down(Phase phase);
  bool perform(const Task& task, const TreePlace* places);
  Value apply(ActionId action);
  bool accept(const Task& task, Value value, const TreePlace* places);
  bool catch_up();

  const Tables& tables_;
  TreeEvaluator& evaluator_;
  Document& document_;
  Budget& budget_;
  std::vector<RaisedReport>& reports_;
  std::vector<Frame> frames_;
  std::vector<TreePlace> places_;
  std::optional<std::size_t> current_;  ///< The first place of the phrase at work.
  std::vector<Borrowed> inputs_;
  std::vector<PutOff> put_off_;
  std::uint64_t evaluations_ = 0;
};

}  // namespace agw::detail
