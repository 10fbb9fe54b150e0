// Names a value that a core rule reads, so that a plan can say where it is kept.
#pragma once

#include <compare>
#include <optional>

#include "compiler/forms/expression/expression.hpp"

namespace agw::compiler {

/// An attribute or an offset of a child (or of `self_name`), or a definition. Only the members that belong
/// to the kind are set, so two reads of one value are equal.
struct RuleVariable {
  ExprKind kind = ExprKind::defined;
  std::uint32_t child = 0;
  std::uint32_t slot = 0;
  Place place = Place::text;
  std::uint32_t definition = 0;

  static RuleVariable of_attribute(std::uint32_t child, std::uint32_t slot) {
    return {.kind = ExprKind::child_value, .child = child, .slot = slot};
  }
  static RuleVariable of_definition(std::uint32_t definition) { return {.definition = definition}; }

  auto operator<=>(const RuleVariable&) const = default;
};

/// Nothing, if the node is not such a read.
inline std::optional<RuleVariable> variable_read_by(const Expr& node) {
  switch (node->kind) {
    case ExprKind::child_value:
      return RuleVariable::of_attribute(node->child_position(), node->slot());
    case ExprKind::child_place:
      return RuleVariable{.kind = node->kind, .child = node->child_position(), .place = node->place()};
    case ExprKind::defined:
      return RuleVariable::of_definition(node->definition());
    default:
      return std::nullopt;
  }
}

}  // namespace agw::compiler
