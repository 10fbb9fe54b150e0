#include "compiler/front/check/productions/duplicates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace agw::compiler::check {
namespace {

/// A production as numbers, and the constants of its block. Each list in it begins with its length.
using Signature = std::pair<std::vector<std::uint64_t>, std::vector<Value>>;

class SignatureWriter {
 public:
  Signature write(const Production& production) && {
    add(production.left.index);
    add(production.level ? *production.level + 1 : 0);
    add(production.level_on_both_sides ? 1 : 0);
    add(production.level_child ? number(children_, *production.level_child) + 1 : 0);
    add(production.name);
    add(production.definitions.size());
    for (const Definition& definition : production.definitions) add(definition.value);
    for (const std::uint32_t result : production.results) add(result);
    add(production.right);

    // A child's name matters only if something reads it.
    for (const Element* element : elements_) {
      for (const std::uint32_t name : element->names) {
        if (const auto read = children_.find(name); read != children_.end()) add(read->second + 1);
      }
      add(0);
    }
    return std::move(signature_);
  }

 private:
  /// Numbers names in the order in which they turn up.
  using Numbering = std::map<std::uint32_t, std::uint64_t>;
  static std::uint64_t number(Numbering& numbering, std::uint32_t name) {
    return numbering.emplace(name, numbering.size()).first->second;
  }

  void add(std::uint64_t number) { signature_.first.push_back(number); }

  void add(const std::string& text) {
    add(text.size());
    for (const char byte : text) add(static_cast<unsigned char>(byte));
  }

  void add(const Sequence& sequence) {
    add(sequence.conditions.size());
    for (const Condition& condition : sequence.conditions) {
      add(condition.principle.index);
      add(static_cast<std::uint64_t>(condition.kind));
      add(condition.test);
    }
    add(sequence.elements.size());
    for (const Element& element : sequence.elements) {
      elements_.push_back(&element);
      add(element.symbol.index);
      add(static_cast<std::uint64_t>(element.repetition));
      add(element.separator.index);
      for (const Expr& equation : element.inherited_equations) add(equation);
      for (const Expr& equation : element.separator_equations) add(equation);
      add(element.branches.size());
      for (const Sequence& branch : element.branches) add(branch);
    }
  }

  void add(const Expr& root) {
    for (std::vector pending{root.get()}; !pending.empty();) {
      const Expression* const node = pending.back();
      pending.pop_back();
      // A shared node is written once, since a tree of them could be exponentially large.
      const auto [place, is_new] = written_.emplace(node, written_.size());
      add(place->second);
      if (!is_new || node == nullptr) continue;
      add_node(*node);
      for (const Expr& operand : node->operands) pending.push_back(operand.get());
    }
  }

  void add_node(const Expression& node) {
    add(static_cast<std::uint64_t>(node.kind));
    add(node.type.index);
    add(node.operands.size());
    switch (node.kind) {
      case ExprKind::constant:
        return signature_.second.push_back(node.value);
      case ExprKind::primitive:
        return add(reinterpret_cast<std::uintptr_t>(node.primitive));
      case ExprKind::fold:
        add(number(locals_, node.element_local()));
        [[fallthrough]];
      case ExprKind::local:
      case ExprKind::let:
        return add(number(locals_, node.local()));
      case ExprKind::child:
        add(node.attribute().index);
        return add(number(children_, node.child_name()));
      case ExprKind::place:
        add(static_cast<std::uint64_t>(node.place()));
        return add(node.child_name() == self_name ? self_name : number(children_, node.child_name()));
      default:
        return add(node.key());
    }
  }

  Signature signature_;
  std::vector<const Element*> elements_;
  std::map<const Expression*, std::uint64_t> written_;
  Numbering locals_;
  Numbering children_;
};

bool is_lexicon_entry(const Grammar& grammar, const Production& production) {
  const std::vector<Element>& right = production.right.elements;
  return right.size() == 1 && right.front().symbol &&
         grammar.symbols[right.front().symbol].kind == SymbolKind::word;
}

/// A hash of the left side and the children. It is equal where signatures are, and far cheaper.
std::uint64_t outline_of(const Production& production) {
  std::uint64_t outline = production.left.index;
  for (const Element& element : production.right.elements)
    outline = detail::heap::scramble(outline) ^ element.symbol.index;
  return outline;
}

/// The outlines that several productions have, in order.
std::vector<std::uint64_t> shared_outlines(const Grammar& grammar) {
  std::vector<std::uint64_t> all;
  for (const Production& production : grammar.productions) all.push_back(outline_of(production));
  std::sort(all.begin(), all.end());
  std::vector<std::uint64_t> shared;
  for (std::size_t index = 1; index < all.size(); ++index) {
    if (all[index] == all[index - 1]) shared.push_back(all[index]);
  }
  return shared;
}

}  // namespace

void warn_of_duplicate_productions(Draft& draft) {
  const Grammar& grammar = draft.grammar;
  const std::vector<std::uint64_t> shared = shared_outlines(grammar);
  std::map<Signature, Span> first_places;
  for (const Production& production : grammar.productions) {
    if (!std::binary_search(shared.begin(), shared.end(), outline_of(production))) continue;
    if (is_lexicon_entry(grammar, production)) continue;
    const auto [first, is_new] = first_places.emplace(SignatureWriter().write(production), production.span);
    if (is_new) continue;
    draft.diagnostics
        .warning(
            "duplicate-production", production.span,
            fmt::format("this production of `{}` is written twice", grammar.symbols[production.left].name))
        .note(first->second, "the first is here")
        .help("remove one: each of its phrases has a tree for both");
  }
}

}  // namespace agw::compiler::check
