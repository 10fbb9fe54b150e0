// The work of `agw parse` and of built programs: every input parsed, on some threads, and printed in order.
#pragma once

#include "runtime/command/parse/parse_request.hpp"

namespace agw::detail {

/// Throws CommandError for a wrong `--set`, and for output that cannot be written.
Status parse_inputs(const Tables& tables, const Evaluator& evaluator, ParseRequest request);

}  // namespace agw::detail
