// The types `node` and `node<Symbol>`, what can be read of their values, and `load`.
//
// Functions can read the attributes of nodes, and are checked before any symbol is declared. So the symbols
// and their attributes are taken straight from the syntax here. A symbol that turns out not to exist is
// reported later, from `mentions`.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/node_types.hpp"
#include "compiler/front/syntax/tree.hpp"

namespace agw::compiler {

struct TypedModule;

namespace typing {

struct Environment;

struct NodeDeclarations {
  struct Attribute {
    const syntax::Name* name = nullptr;
    const syntax::Type* type = nullptr;
    const std::vector<syntax::Name>* symbols = nullptr;
    bool is_stdlib = false;
    std::set<std::string> bearers;  ///< `symbols` with its sets expanded, once that has been needed.
  };

  std::map<std::string, const std::vector<syntax::Name>*> sets;
  std::set<std::string> defined;  ///< The left sides of productions.
  std::multimap<std::string, Attribute> attributes;
  std::string start;                   ///< The default start symbol.
  std::vector<syntax::Name> mentions;  ///< Of symbols and sets, in types and patterns.
};

void declare_nodes(Environment& environment, const std::vector<TypedModule>& modules);

/// Whether the type is written `node` or `node<...>`, and no declaration hides that name.
bool names_node_type(Environment& environment, const std::string& name, bool from_stdlib);
TypeId resolve_node_type(Environment& environment, const syntax::Type& type);

/// `node<name>`, for the name of a symbol or of a `symbols` set.
TypeId node_type_named(Environment& environment, const syntax::Name& name);

/// `node.member`, which is an attribute if all its symbols have one of that name.
Expr read_node(Environment& environment, const Expr& node, const syntax::Name& member);

Expr symbol_of_node(const Expr& node);
Expr span_of_node(Program& program, const Expr& node);
/// The span as `at` needs it, with the file: see node_place.hpp.
Expr place_of_node(Program& program, const Expr& node);
Expr call_load(Environment& environment, const Expr& path);

}  // namespace typing
}  // namespace agw::compiler
