#include "compiler/forms/expression/node_types.hpp"

#include <algorithm>

namespace agw::compiler {
namespace {

bool is_node_of(const Type& type, const std::set<std::string>& symbols) {
  if (type.constructors.front().members.empty()) return symbols.empty();
  return std::ranges::equal(type.constructors, symbols, {}, &ConstructorType::name);
}

}  // namespace

TypeId node_type(TypeTable& types, const std::set<std::string>& symbols, const std::string& name) {
  for (const TypeId id : types.ids()) {
    if (types[id].kind == TypeKind::node && is_node_of(types[id], symbols)) return id;
  }
  // To the coverage of patterns, each symbol is a constructor whose one member is the node itself.
  const TypeId id(types.size());
  Type type{.kind = TypeKind::node};
  std::string listed;
  for (const std::string& symbol : symbols) {
    type.constructors.push_back({symbol, {{"node", id}}});
    listed += (listed.empty() ? "" : " | ") + symbol;
  }
  if (symbols.empty()) type.constructors.push_back({"_"});
  type.name = symbols.empty() ? "node" : "node<" + (name.empty() ? listed : name) + ">";
  return types.add(std::move(type));
}

std::set<std::string> symbols_of_node(const Type& type) {
  std::set<std::string> symbols;
  if (type.constructors.front().members.empty()) return symbols;
  for (const ConstructorType& symbol : type.constructors) symbols.insert(symbol.name);
  return symbols;
}

bool holds_nodes(const TypeTable& types, TypeId type) {
  if (types[type].kind == TypeKind::data) return false;
  return types[type].kind == TypeKind::node ||
         std::ranges::any_of(types[type].arguments, [&](TypeId part) { return holds_nodes(types, part); });
}

}  // namespace agw::compiler
