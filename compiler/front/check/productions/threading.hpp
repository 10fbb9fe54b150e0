// What a `thread` implies in one production. The lowering finds the child that each value comes from.
#pragma once

#include "compiler/front/check/productions/block.hpp"

namespace agw::compiler::check {

/// The value that the thread has reached, for an equation that is not written. Null if no child has the
/// thread.
Expr threaded_value(Block& block, const std::string& name, Span span);

/// Whether a block has to bring the thread's first value from `self` or from the default. `first` is its
/// first child that has it.
bool needs_first_value(const Block& block, const Element& first, AttributeId incoming);

/// Reports a child on which the thread has another type than on the first.
void check_thread_type(Block& block, SymbolId child, AttributeId incoming, Span span);

/// Reads `child.incoming`, which is lifted like a synthesized attribute. Null unless all its elements have
/// the thread.
Expr read_incoming(Block& block, const NamedChild& child, const std::string& name, std::string spelling,
                   Span span);

/// The written equations whose values can come through a thread to the expression, with no child between.
Reads equations_threaded_to(const Block& block, const Expr& expression);

}  // namespace agw::compiler::check
