// What an expression of a core rule depends on, seen through the rule's definitions.
#pragma once

#include <set>
#include <vector>

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

/// An attribute of the child at `position`, or an inherited or `fixpoint` attribute of the left side.
struct AttributeUse {
  std::uint32_t position = self_name;
  std::uint32_t slot = 0;

  friend auto operator<=>(const AttributeUse&, const AttributeUse&) = default;
};

struct AttributeUses : std::set<AttributeUse> {
  bool takes_node = false;  ///< From the tree, or from `load`.

  void add(const AttributeUses& more) {
    insert(more.begin(), more.end());
    takes_node = takes_node || more.takes_node;
  }
};

class RuleReads {
 public:
  RuleReads(const Core& core, const CoreRule& rule);

  AttributeUses of(const Expr& expression) const;
  AttributeUses of(const CoreCondition& condition) const;
  const AttributeUses& of_definition(std::uint32_t definition) const { return definitions_[definition]; }

  SymbolId symbol_of(AttributeUse use) const {
    return use.position == self_name ? rule_.left : rule_.right[use.position].symbol;
  }
  /// Whether nothing in the expression, or in the definitions that it reads, can fail.
  bool cannot_fail(const Expr& expression) const;

 private:
  const Program& program_;
  const CoreRule& rule_;
  std::uint32_t first_inherited_;
  std::vector<AttributeUses> definitions_;
  std::vector<bool> is_total_;  ///< Of each definition, with those that it reads.
};

}  // namespace agw::compiler
