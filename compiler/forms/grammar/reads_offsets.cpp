#include "compiler/forms/grammar/reads_offsets.hpp"

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/expression/idioms.hpp"

namespace agw::compiler {
namespace {

void visit_conditions(const Sequence& sequence, const std::function<void(const Expr&)>& see) {
  for (const Condition& condition : sequence.conditions) {
    visit(condition.test, see);
    if (condition.message) visit(condition.message, see);
  }
  for (const Element& element : sequence.elements) {
    for (const Sequence& branch : element.branches) visit_conditions(branch, see);
  }
}

}  // namespace

bool reads_offsets(const Grammar& grammar) {
  bool found = false;
  const auto see_source = [&](const Expr& node) { found = found || is_source(*node); };
  const auto see = [&](const Expr& node) {
    see_source(node);
    if (node->kind != ExprKind::place) return;
    const Place place = node->place();
    found = found || place == Place::offset || place == Place::end_offset || place == Place::span;
  };
  for (const Production& production : grammar.productions) {
    for (const Definition& definition : production.definitions) {
      if (definition.value) visit(definition.value, see);
    }
    visit_conditions(production.right, see_source);
  }
  for (const Function& function : grammar.program.functions) {
    if (function.body) visit(function.body, see_source);
  }
  for (const Symbol& symbol : grammar.symbols) {
    if (!symbol.label) continue;
    visit(symbol.label->text, see_source);
    visit(symbol.label->index, see_source);
  }
  return found;
}

}  // namespace agw::compiler
