#include "runtime/parse/recording.hpp"

#include "runtime/engine/tables/tables.hpp"
#include "runtime/forest/labeller.hpp"

namespace agw::detail {

std::optional<Trace> trace_for(const Tables& tables, bool keeps_values) {
  // The search for the first tree reads every node.
  if (tables.first_alternative) return std::nullopt;
  return Trace{.keeps_values = keeps_values || (tables.late.any && tables.late.reads_early)};
}

std::shared_ptr<Forest> forest_for(const Tables& tables, const ParseOptions& options) {
  if (!options.forest && !options.syntax_tree) return nullptr;
  auto forest = std::make_shared<Forest>();
  // A trace has room only for early attributes.
  const bool shows_values = options.keep_attributes || has_labels(tables);
  if (!options.forest && !(shows_values && tables.late.has_slots))
    forest->trace = trace_for(tables, shows_values || (options.keep_nodes && !tables.late.symbols.empty()));
  return forest;
}

}  // namespace agw::detail
