// Finds out why an input has no reading, in a way that pruning and lookahead cannot spoil.
//
// A SyntaxCheck decides whether the fault is one of syntax. If it is not, the error is the failed condition
// that got furthest among the nodes of a complete context-free parse.
#pragma once

#include "agw/detail/value/input.hpp"
#include "runtime/parse/driver.hpp"

namespace agw::detail {

class FurthestFailure;

/// The most work that the context-free base may take, given the attributed run that has failed.
std::uint64_t work_for_syntax(const Input& input, const Recognition& attempt);

/// For an input with no syntax error, or one whose syntax `is_checked` only in part. The driver has just made
/// the `attempt`, which has recorded in `forest` if that is not null.
Error find_false_condition(Driver& driver, const Tables& tables, const Input& input,
                           const Recognition& attempt, Forest* forest, bool is_checked);

/// An error with its line and column.
Error error_at(ErrorKind kind, const Input& input, Extent extent, std::string message);

Error condition_error(const Input& input, const Recognition& run, const FurthestFailure& failure);
Error error_of(const Input& input, const Violation& violation);
Error limit_error(const Input& input, const Recognition& run);

}  // namespace agw::detail
