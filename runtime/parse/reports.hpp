// Turns what a grammar's `error` and `warning` statements have raised into the errors and warnings of an
// outcome.
#pragma once

#include <cstddef>

#include "agw/detail/parse/outcome.hpp"
#include "agw/detail/value/input.hpp"

namespace agw::detail {

/// Of one input, with the files that it loads.
inline constexpr std::size_t most_reports = 1'000'000;

/// Empties `outcome.reports`. If any is an error, the readings become partial. Throws LimitReached past
/// `most_reports`.
void present_reports(const Input& input, Outcome& outcome);

/// The order of errors and of warnings: those of the input by position, those of each loaded file, and then a
/// limit.
bool stands_before(const Error& first, const Error& second);

}  // namespace agw::detail
