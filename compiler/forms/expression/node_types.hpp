// The types of nodes. One is known by the symbols that its values can have.
#pragma once

#include <set>
#include <string>

#include "agw/detail/value/types.hpp"
#include "compiler/source/namespace.hpp"

namespace agw::compiler {

/// With no symbols, it is `node`, which can have any. A new type is called `node<name>` if a name is given.
TypeId node_type(TypeTable& types, const std::set<std::string>& symbols, const std::string& name = {});

/// Empty for `node`.
std::set<std::string> symbols_of_node(const Type& type);

/// Whether a value of the type is a node, or is a collection, a tuple or an option with one in it.
bool holds_nodes(const TypeTable& types, TypeId type);

}  // namespace agw::compiler
