// Goes on after a syntax error, in a grammar that has `%error`.
#pragma once

#include "agw/detail/value/input.hpp"
#include "runtime/parse/driver.hpp"

namespace agw::detail {

/// `outcome` has the first error. Adds the others, and the partial readings.
void recover(Driver& driver, const Tables& tables, const Input& input, Outcome& outcome);

}  // namespace agw::detail
