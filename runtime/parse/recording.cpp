#include "runtime/parse/recording.hpp"

#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/labeller.hpp"

namespace agw::detail {

std::shared_ptr<Forest> forest_for(const Tables& tables, const ParseOptions& options) {
  if (!options.forest && !options.syntax_tree) return nullptr;
  auto forest = std::make_shared<Forest>();
  // The late passes read every node, and so does the search for the first tree.
  if (!options.forest && tables.late.empty() && !tables.first_alternative)
    forest->trace = Trace{.keeps_values = options.keep_attributes || has_labels(tables)};
  return forest;
}

}  // namespace agw::detail
