// What a parse gives: readings, or errors, and what else was asked for.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "agw/detail/ids/id.hpp"
#include "agw/detail/tree/report.hpp"
#include "agw/error.hpp"
#include "agw/statistics.hpp"
#include "agw/value.hpp"

namespace agw::detail {

struct AttributedTree;
class TreeEvaluator;

struct Outcome {
  /// The start symbol's attributes, for each reading, in order. Empty if the input is rejected.
  std::vector<std::vector<Value>> readings;
  std::vector<Error> errors;
  /// The readings of a rejected input, where it has been mended. Some values may be unknown.
  std::vector<std::vector<Value>> partial;
  std::shared_ptr<const Forest> forest;  ///< If it was asked for, and the input is accepted or mended.
  std::optional<Explanation> why;        ///< If it was asked for.
  Statistics statistics;
  SymbolId start;  ///< The symbol that has the readings, if there are any.
  /// As the evaluator raised them, in any order. Before the outcome leaves the engine, they become `errors`
  /// and `warnings`.
  std::vector<RaisedReport> reports;
  std::vector<Error> warnings;  ///< By position.
  /// With `keep_nodes`: computes the attributes of the first tree, accepted or mended. It needs the tables,
  /// the evaluator and the input's text. Null if the grammar has nothing late and no `editor` declaration.
  std::shared_ptr<TreeEvaluator> nodes;
  std::shared_ptr<std::vector<AttributedTree>> trees;  ///< After `Engine::leave_nodes_to_caller`.

  bool accepted() const { return !readings.empty(); }
};

}  // namespace agw::detail
