// Finds the names by which a view reaches the children of a phrase, and how many children each can give.
#pragma once

#include <map>
#include <string>

#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler::emit {

/// The children that answer to one name, as in `SyntaxNode::children`.
struct ChildAccessor {
  SymbolId symbol;  ///< Absent unless all of them are of one symbol.
  bool is_label = false;
  bool required = true;  ///< Every phrase has at least one.
  bool many = false;     ///< A phrase can have more than one.
};

using ChildAccessors = std::map<std::string, ChildAccessor>;

/// A literal, and an `%error`, has one only if it has a label.
ChildAccessors accessors_of(const Grammar& grammar, const Production& production);

/// For a phrase that has either the children of `accessors` or those of `other`.
void add_choice(ChildAccessors& accessors, const ChildAccessors& other);

}  // namespace agw::compiler::emit
