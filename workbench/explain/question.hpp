// What `--explain` asks about, and the attributes in a tree that it means.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/source/diagnostics.hpp"
#include "runtime/engine/tree/tree_evaluator.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

struct Question {
  std::string attribute;  ///< Perhaps after a symbol and a dot.
  LineColumn first;
  std::optional<LineColumn> last;
};

/// Reads `a@LINE:COLUMN`, `Symbol.a@...` or `a@LINE:COLUMN-LINE:COLUMN`. Throws CommandError.
Question read_question(const std::string& text);

/// Throws CommandError if no symbol has the attribute.
void check_question(const Question& question, const Tables& tables);

/// The attribute of the smallest phrase that has it and covers the place. Unless a range is given, that of
/// the largest phrase which starts there comes second. Throws CommandError if there is none.
std::vector<Instance> find_subjects(const Question& question, const Tables& tables, Document& document);

}  // namespace agw::workbench
