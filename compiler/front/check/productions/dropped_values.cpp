#include "compiler/front/check/productions/dropped_values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>

namespace agw::compiler::check {
namespace {

/// The first child with that attribute whose value nothing reads, or null.
const Element* first_unread(const Block& block, const std::string& name) {
  for (const Occurrence& occurrence : block.children.occurrences()) {
    if (!occurrence.element->symbol) continue;
    const AttributeId source = block.draft.find_attribute(occurrence.element->symbol, name);
    if (source && block.draft.grammar.attributes[source].combiner &&
        !block.child_reads.contains({occurrence.element, source}))
      return occurrence.element;
  }
  return nullptr;
}

}  // namespace

void warn_of_dropping_equations(Block& block) {
  Draft& draft = block.draft;
  for (const BlockDefinition& definition : block.definitions) {
    if (!definition.assigned_in || !draft.grammar.attributes[definition.attribute].combiner) continue;
    const Element* child = first_unread(block, definition.name);
    if (!child) continue;
    const std::string& symbol = draft.grammar.symbols[child->symbol].name;
    draft.diagnostics
        .warning("dropped-part", definition.span,
                 fmt::format("this `=` drops the `{}` of `{}`", definition.name, symbol))
        .note(child->span, "nothing reads this child's value, which `combine` would have passed up")
        .help(fmt::format(
            "write `{0} += ...;` to add to the children's part, or `let _ = {1}.{0};` to drop it on purpose",
            definition.name, child->label.empty() ? symbol : child->label));
  }
}

void find_dropped_attributes(Block& block) {
  Draft& draft = block.draft;
  for (const Occurrence& occurrence : block.children.occurrences()) {
    const SymbolId child = occurrence.element->symbol;
    if (!child) continue;
    for (const AttributeId id : draft.grammar.symbols[child].attributes) {
      const Attribute& attribute = draft.grammar.attributes[id];
      if (!attribute.combiner || draft.find_attribute(block.left, attribute.name)) continue;
      if (draft.gaps.may_declare(NameKind::attribute, attribute.name)) continue;
      if (!block.child_reads.contains({occurrence.element, id}))
        draft.dropped_attributes.push_back({block.left, {child, id}, occurrence.element->span});
    }
  }
}

void warn_of_dropped_attributes(Draft& draft) {
  const Grammar& grammar = draft.grammar;
  std::set<std::pair<SymbolId, AttributeId>> reported;
  for (const auto& [left, source, span] : draft.dropped_attributes) {
    const Attribute& attribute = grammar.attributes[source.attribute];
    if (draft.read_through_self.contains({source.symbol, source.attribute})) continue;
    if (std::ranges::count(grammar.program.node_attributes, attribute.name) > 0) continue;
    if (!reported.emplace(left, source.attribute).second) continue;
    const std::string& parent = grammar.symbols[left].name;
    draft.diagnostics
        .warning("dropped-attribute", span,
                 fmt::format("`{}` of `{}` is dropped here, because `{}` does not have it", attribute.name,
                             grammar.symbols[source.symbol].name, parent))
        .note(attribute.span, "it is declared with `combine`, to be passed up the tree")
        .help(fmt::format("add `{}` to the symbols after `on`, or read the value in this block", parent));
  }
}

}  // namespace agw::compiler::check
