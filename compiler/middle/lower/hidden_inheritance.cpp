#include "compiler/middle/lower/hidden_inheritance.hpp"

#include <algorithm>
#include <vector>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/properties.hpp"
#include "compiler/forms/grammar/threads.hpp"

namespace agw::compiler {
namespace {

class OuterReads {
 public:
  OuterReads(const Grammar& grammar, std::vector<Expr>& found) : grammar_(grammar), found_(found) {}

  void search(const Element& element, bool with_separator) {
    if (element.symbol) search_child(element.symbol, element.inherited_equations);
    if (with_separator && element.separator) search_child(element.separator, element.separator_equations);
    for (const Sequence& branch : element.branches) {
      enclosing_.push_back(&branch);
      for (const Element& inner : branch.elements) search(inner, true);
      enclosing_.pop_back();
    }
  }

 private:
  void search_child(SymbolId symbol, const std::vector<Expr>& equations) {
    for (std::size_t position = 0; position < equations.size(); ++position) {
      const AttributeId id = grammar_.symbols[symbol].inherited[position];
      const Attribute& attribute = grammar_.attributes[id];
      if (is_incoming(attribute)) {
        add_thread(id);
        // A thread's equation for the hidden symbol's own element applies before the hidden symbol.
        if (enclosing_.empty() || equations[position]->kind == ExprKind::gathered) continue;
      }
      visit(equations[position], [&](const Expr& node) { add(node); });
    }
  }

  void add_thread(AttributeId id) {
    const Attribute& attribute = grammar_.attributes[id];
    const auto is_same = [&](const Expr& known) {
      return known->kind == ExprKind::gathered && known->name == attribute.name;
    };
    if (std::ranges::none_of(found_, is_same))
      found_.push_back(build::gathered(id, {attribute.type, attribute.name}));
  }

  void add(const Expr& read) {
    if (!is_read(read)) return;
    const auto is_home = [&](const Sequence* sequence) { return is_read_from(*sequence, read); };
    const auto is_same = [&](const Expr& known) { return same_read(known, read); };
    if (std::ranges::none_of(enclosing_, is_home) && std::ranges::none_of(found_, is_same))
      found_.push_back(read);
  }

  const Grammar& grammar_;
  std::vector<Expr>& found_;
  std::vector<const Sequence*> enclosing_;  ///< Within the hidden symbol.
};

}  // namespace

void declare_inherited(const Grammar& grammar, HiddenSymbol& hidden, CoreSymbol& symbol) {
  OuterReads(grammar, hidden.inherited).search(*hidden.element, hidden.cover != Cover::round);
  for (const Expr& read : hidden.inherited) {
    symbol.inherited.push_back({read->name, read->type});
    if (read->kind != ExprKind::gathered) continue;
    hidden.requests.push_back({Request::Kind::thread, read, nullptr, read->type});
    symbol.attributes.push_back(
        {grammar.attributes[grammar.attributes[read->attribute()].thread_partner].name, read->type});
  }
}

bool is_read_from(const Sequence& sequence, const Expr& read) {
  const bool is_of_child = read->kind == ExprKind::child || read->kind == ExprKind::place;
  return is_of_child && std::ranges::count(sequence.names, read->child_name()) > 0;
}

}  // namespace agw::compiler
