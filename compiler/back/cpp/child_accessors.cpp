#include "compiler/back/cpp/child_accessors.hpp"

#include "compiler/forms/grammar/shape.hpp"

namespace agw::compiler::emit {
namespace {

void share_name(ChildAccessor& accessor, const ChildAccessor& other) {
  if (accessor.symbol != other.symbol) accessor.symbol = {};
  accessor.is_label = accessor.is_label || other.is_label;
}

/// For a phrase that has the children of `accessors`, and then those of `later`.
void add_following(ChildAccessors& accessors, const ChildAccessors& later) {
  for (const auto& [name, accessor] : later) {
    const auto [known, is_new] = accessors.emplace(name, accessor);
    if (is_new) continue;
    share_name(known->second, accessor);
    known->second.required = known->second.required || accessor.required;
    known->second.many = true;
  }
}

ChildAccessors accessors_of_symbol(const Grammar& grammar, SymbolId id, const std::string& label) {
  const Symbol& symbol = grammar.symbols[id];
  const bool has_own_name = symbol.kind != SymbolKind::literal && symbol.kind != SymbolKind::error;
  if (symbol.guard || (label.empty() && !has_own_name)) return {};
  return {{label.empty() ? symbol.name : label, {id, !label.empty()}}};
}

ChildAccessors accessors_of_sequence(const Grammar& grammar, const Sequence& sequence,
                                     const std::string& outer);

ChildAccessors accessors_of_element(const Grammar& grammar, const Element& element,
                                    const std::string& outer) {
  const std::string& label = element.label.empty() ? outer : element.label;
  ChildAccessors accessors = element.symbol ? accessors_of_symbol(grammar, element.symbol, label)
                                            : accessors_of_sequence(grammar, element.branches.front(), label);
  for (std::size_t branch = 1; branch < element.branches.size(); ++branch)
    add_choice(accessors, accessors_of_sequence(grammar, element.branches[branch], label));
  if (element.separator) {
    ChildAccessors separators = accessors_of_symbol(grammar, element.separator, outer);
    add_choice(separators, {});
    add_following(accessors, separators);
  }
  for (auto& [name, accessor] : accessors) {
    accessor.required = accessor.required && is_required(element);
    accessor.many = accessor.many || element.repetition >= Repetition::star;
  }
  return accessors;
}

ChildAccessors accessors_of_sequence(const Grammar& grammar, const Sequence& sequence,
                                     const std::string& outer) {
  ChildAccessors accessors;
  for (const Element& element : sequence.elements)
    add_following(accessors, accessors_of_element(grammar, element, outer));
  return accessors;
}

}  // namespace

ChildAccessors accessors_of(const Grammar& grammar, const Production& production) {
  return accessors_of_sequence(grammar, production.right, "");
}

void add_choice(ChildAccessors& accessors, const ChildAccessors& other) {
  for (auto& [name, accessor] : accessors) accessor.required = accessor.required && other.contains(name);
  for (const auto& [name, accessor] : other) {
    const auto [known, is_new] = accessors.emplace(name, accessor);
    share_name(known->second, accessor);
    known->second.required = !is_new && known->second.required && accessor.required;
    known->second.many = known->second.many || accessor.many;
  }
}

}  // namespace agw::compiler::emit
