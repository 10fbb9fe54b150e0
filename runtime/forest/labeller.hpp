// Evaluates `label` declarations for the nodes of a tree, after the parse, and names their indices.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>

#include "agw/detail/evaluate/evaluator.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

struct Tables;

/// Keeps the parameters and limits of one parse. The evaluator and the externs must outlive it.
class Labeller {
 public:
  Labeller(const Evaluator& evaluator, Context context)
      : evaluator_(evaluator), context_(std::move(context)) {}

  Context context_for(const Input& input) const {
    Context context = context_;
    context.input = &input;
    return context;
  }

 private:
  friend class TreeLabels;

  const Evaluator& evaluator_;
  Context context_;
};

bool has_labels(const Tables& tables);

/// Gives the forest a labeller, if the grammar declares labels or comments. Finding those can run an `until`.
void attach_labeller(Forest& forest, const Tables& tables, const Evaluator& evaluator,
                     const Context& context);

/// The labels of one tree. Indices are named in the order in which they are met.
class TreeLabels {
 public:
  struct Label {
    std::optional<std::string> text;  ///< Absent if the node's children take its place.
    std::string index;
  };

  /// The forest has a labeller.
  TreeLabels(const Forest& forest, const Input& input);

  /// Nothing if the label has no value. Throws LimitReached.
  std::optional<Label> evaluate(ActionId action, std::span<const Value> attributes, Extent extent);

 private:
  std::string name_index(const Value& type, const Value& index);

  const Forest& forest_;
  Context context_;
  std::map<std::pair<Value, Value>, std::size_t> index_numbers_;  ///< Only values of one type are compared.
};

}  // namespace agw::detail
