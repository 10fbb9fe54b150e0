// Chooses what a parse must record, so that its options are served at the least cost.
#pragma once

#include <memory>

#include "agw/parse_options.hpp"
#include "runtime/forest/forest.hpp"

namespace agw::detail {

struct Tables;

/// An empty trace, unless the grammar needs a whole forest. It keeps values also if late equations read them.
std::optional<Trace> trace_for(const Tables& tables, bool keeps_values);

/// An empty forest, with a trace if that is enough. Null if nothing is to be recorded.
std::shared_ptr<Forest> forest_for(const Tables& tables, const ParseOptions& options);

}  // namespace agw::detail
