#include "compiler/forms/grammar/reads_offsets.hpp"

#include "compiler/forms/expression/build.hpp"

namespace agw::compiler {

bool reads_offsets(const Grammar& grammar) {
  bool found = false;
  const auto see = [&](const Expr& node) {
    if (node->kind != ExprKind::place) return;
    const Place place = node->place();
    found = found || place == Place::offset || place == Place::end_offset;
  };
  for (const Production& production : grammar.productions) {
    for (const Definition& definition : production.definitions) {
      if (definition.value) visit(definition.value, see);
    }
  }
  return found;
}

}  // namespace agw::compiler
