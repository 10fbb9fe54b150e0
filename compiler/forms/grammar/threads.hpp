// Which children a `thread` passes through.
//
// A thread is known by the name of its incoming attribute. In a production, a `gathered` of that attribute is
// the value that the thread has reached: before a child in that child's equations, and at the end in a
// definition. A `child` read of it gives the value before each round.
#pragma once

#include <string>

#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler {

bool is_incoming(const Attribute& attribute);

/// Whether it is a `gathered` or a `child` read of an incoming attribute.
bool reads_thread(const Grammar& grammar, const Expr& expression);

/// The symbol's incoming attribute of that name. Absent if it has none, or is itself absent.
AttributeId find_thread(const Grammar& grammar, SymbolId symbol, const std::string& name);

/// That of the first symbol or separator, at any depth, that has one.
AttributeId find_thread(const Grammar& grammar, const Sequence& sequence, const std::string& name);

/// The equation that a block gives the element for the thread, or null.
Expr thread_equation(const Grammar& grammar, const Element& element, const std::string& name);

}  // namespace agw::compiler
