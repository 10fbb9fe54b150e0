// How repetition and groups lift the type of a child's attributes.
#pragma once

#include <optional>
#include <vector>

#include "compiler/forms/grammar/grammar.hpp"

namespace agw::compiler {

/// Whether the element has at least one round in every derivation.
bool is_required(const Element& element);

/// Whether the name is on the element itself, and not on something inside it.
bool is_named(const Element& element, std::uint32_t name);

enum class Lift : std::uint8_t { option, list };

/// Outermost first. Two options never stand side by side: `(x:A | B)?` lifts `x` once.
using Shape = std::vector<Lift>;

/// How a name is lifted when it is read from outside the element, or nothing if it is not bound there.
/// A name on a group is bound once for each round of it. Where branches differ by more than an outer
/// option, which the checker refuses, the first that binds the name decides.
std::optional<Shape> shape_of(const Element& element, std::uint32_t name);
std::optional<Shape> shape_of(const Sequence& sequence, std::uint32_t name);

/// The same for one round of the element, as if it had no `?`, `*` or `+`.
std::optional<Shape> shape_of_round(const Element& element, std::uint32_t name);

TypeId lifted_type(TypeTable& types, TypeId type, const Shape& shape);

}  // namespace agw::compiler
