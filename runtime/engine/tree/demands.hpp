// Makes the demands of the last phase on one tree: its conditions, its reports and the root's attributes.
#pragma once

#include <vector>

#include "runtime/engine/derive/stepper.hpp"
#include "runtime/engine/tree/tree_evaluator.hpp"

namespace agw::detail {

/// For the tree that the evaluator has, and for the files that it loads.
class Demands {
 public:
  Demands(const Tables& tables, TreeEvaluator& evaluator, Stepper& stepper)
      : tables_(tables), evaluator_(evaluator), input_(evaluator.input()), stepper_(stepper) {}

  /// False if the tree is discarded, and the stepper has then been told why. A condition that `--why`
  /// tolerates adds to `cost` and to the tree's violations.
  bool check_conditions(std::uint32_t& cost);

  /// The same for the rest. Reports of a phase before `first_phase` have been raised already.
  bool raise_reports(Phase first_phase, std::vector<RaisedReport>& reports);

  /// Computes what a tree shows, which can discard nothing: the attributes that labels read or, with
  /// `everything`, all.
  void prepare_for_display(bool everything);

 private:
  Site prepare_site(std::uint32_t phrase);
  std::optional<Value> message_of(TreeNode node, const Task& condition);
  bool discard(const TreeEvaluator::Fault& fault);
  bool raise_in(Document& document, Phase first_phase, std::vector<RaisedReport>& reports);
  void check_file(Document& document, std::vector<RaisedReport>& reports);
  void report_fault(std::vector<RaisedReport>& reports) const;

  const Tables& tables_;
  TreeEvaluator& evaluator_;
  Document& input_;
  Stepper& stepper_;
};

}  // namespace agw::detail
