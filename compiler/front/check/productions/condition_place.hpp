// The `at` of a condition: the part of the input that its failure points at.
#pragma once

#include "compiler/front/check/productions/block.hpp"

namespace agw::compiler::check {

/// These give the tuple (message, begin, end), or the bare message after an error.
Expr message_at_self(Draft& draft, Expr message, Span span);
/// `offsets` is the value of what follows `at`.
Expr message_at_offsets(Draft& draft, Expr message, const Expr& offsets, Span span);
/// Null unless `place` is the name of a child.
Expr message_at_name(Block& block, BranchId branch, Expr message, const syntax::Expression& place);

/// The tuple (message, begin, end) that `read_complaint` takes apart. `message` may be null.
Expr placed_message(Block& block, BranchId branch, Expr message, const syntax::Expression& place);

}  // namespace agw::compiler::check
