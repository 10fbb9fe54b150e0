#include "compiler/forms/grammar/threads.hpp"

#include <algorithm>

namespace agw::compiler {

bool is_incoming(const Attribute& attribute) {
  return attribute.thread_partner && attribute.kind == AttributeKind::inherited;
}

bool reads_thread(const Grammar& grammar, const Expr& expression) {
  return (expression->kind == ExprKind::gathered || expression->kind == ExprKind::child) &&
         is_incoming(grammar.attributes[expression->attribute()]);
}

AttributeId find_thread(const Grammar& grammar, SymbolId symbol, const std::string& name) {
  if (!symbol) return {};
  for (const AttributeId id : grammar.symbols[symbol].inherited) {
    if (grammar.attributes[id].thread_partner && grammar.attributes[id].name == name) return id;
  }
  return {};
}

AttributeId find_thread(const Grammar& grammar, const Sequence& sequence, const std::string& name) {
  for (const Element& element : sequence.elements) {
    if (const AttributeId found = find_thread(grammar, element.symbol, name)) return found;
    for (const Sequence& branch : element.branches) {
      if (const AttributeId found = find_thread(grammar, branch, name)) return found;
    }
    if (const AttributeId found = find_thread(grammar, element.separator, name)) return found;
  }
  return {};
}

Expr thread_equation(const Grammar& grammar, const Element& element, const std::string& name) {
  const AttributeId thread = find_thread(grammar, element.symbol, name);
  if (!thread) return nullptr;
  const std::vector<AttributeId>& inherited = grammar.symbols[element.symbol].inherited;
  const Expr& equation =
      element.inherited_equations[std::ranges::find(inherited, thread) - inherited.begin()];
  return equation->kind == ExprKind::gathered ? nullptr : equation;
}

}  // namespace agw::compiler
