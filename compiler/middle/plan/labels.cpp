#include "compiler/middle/plan/labels.hpp"

#include "compiler/forms/expression/build.hpp"
#include "compiler/middle/plan/simplify.hpp"

namespace agw::compiler {
namespace {

/// A label's expression as its action sees it: the node's attributes are incoming, and its span is the
/// item's.
Expr reading_a_node(const Expr& expression) {
  const Expr with_offsets = rewrite(expression, [&](const Expr& node) {
    return node->kind == ExprKind::place ? from_offsets(node) : nullptr;
  });
  return rewrite(with_offsets, [&](const Expr& node) -> Expr {
    if (node->kind == ExprKind::defined) return build::incoming(node->definition(), leaf_of(node));
    if (node->kind != ExprKind::place && node->kind != ExprKind::child_place) return nullptr;
    return build::boundary(node->place() == Place::offset ? Boundary::begin : Boundary::end, leaf_of(node));
  });
}

Action label_action(const std::string& symbol, const Label& label, const TypeTable& types,
                    ActionSet& actions) {
  Action action{{ActionStage::label, symbol}, "The label of " + symbol};
  const auto define = [&](const char* name, const Expr& value) {
    const Local local = actions.fresh_local(name, value->type);
    action.statements.push_back({.value = reading_a_node(value), .local = local.number, .name = name});
    return build::local(local);
  };
  const Expr text = define("text", label.text);
  const Expr index = define("index", label.index);
  const Expr is_shown = build::has_tag(types, text, build::some_tag);
  const Expr blank = build::string(types, "");
  action.outputs = {is_shown, build::conditional(is_shown, build::field(text, 0, blank->type), blank),
                    build::has_tag(types, index, build::some_tag), index,
                    build::integer(types, index->type.index)};
  return action;
}

}  // namespace

IdVector<SymbolId, ActionId> plan_labels(const Grammar& grammar, const Core& core, ActionSet& actions) {
  IdVector<SymbolId, ActionId> labels(core.symbols.size());
  for (const SymbolId id : grammar.symbols.ids()) {
    const Symbol& symbol = grammar.symbols[id];
    if (symbol.label)
      labels[id] = actions.add(label_action(symbol.name, *symbol.label, core.program.types, actions));
  }
  for (const SymbolId id : core.symbols.ids()) {
    if (const SymbolId original = core.symbols[id].variant_of) labels[id] = labels[original];
  }
  return labels;
}

}  // namespace agw::compiler
