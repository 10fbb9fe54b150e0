// Finds out why an input has no reading, in a way that pruning and lookahead cannot spoil.
//
// The bare recogniser decides whether the fault is one of syntax. If it is not, the error is the failed
// condition that got furthest among the nodes of a complete context-free parse.
#pragma once

#include "agw/detail/value/input.hpp"
#include "runtime/parse/driver.hpp"

namespace agw::detail {

class FurthestFailure;

/// `attempt` is the attributed run that failed. Unless `find_condition`, it ends once it knows that the fault
/// is not one of syntax.
Error diagnose(Driver& driver, const Tables& tables, const Input& input, const Recognition& attempt,
               bool find_condition);

/// An error with its line and column.
Error error_at(ErrorKind kind, const Input& input, Extent extent, std::string message);

Error condition_error(const Input& input, const Recognition& run, const FurthestFailure& failure);
Error limit_error(const Input& input, const Recognition& run);

}  // namespace agw::detail
