// Rewrites checked patterns into tests and reads of fields. A `subject` is read many times, so it is a leaf.
#pragma once

#include "compiler/front/typing/pattern.hpp"

namespace agw::compiler::typing {

/// Whether the subject fits. Null if every value does.
Expr test_of(Environment& environment, const Pattern& pattern, const Expr& subject);

/// For a subject that fits: the part that each variable stands for, by the number of its local.
std::map<std::uint32_t, Expr> parts_of(Environment& environment, const Pattern& pattern, const Expr& subject);

/// `body`, within the variables that it reads.
Expr bind_variables(Environment& environment, const CheckedPattern& pattern, const Expr& subject, Expr body);

struct Case {
  Expr test;  ///< Null if it always holds.
  Expr value;
};

/// The value of the first case whose test holds; the last one's test is not asked. Each value occurs once, in
/// tail position, at a depth that is logarithmic in the number of cases.
Expr first_case(Environment& environment, std::vector<Case> cases);

}  // namespace agw::compiler::typing
