#include "compiler/forms/grammar/shape.hpp"

#include <algorithm>

namespace agw::compiler {
namespace {

bool is_optional(const Shape& shape) {
  return !shape.empty() && shape.front() == Lift::option;
}

void make_optional(Shape& shape) {
  if (!is_optional(shape)) shape.insert(shape.begin(), Lift::option);
}

}  // namespace

bool is_required(const Element& element) {
  return element.repetition == Repetition::once || element.repetition == Repetition::plus;
}

bool is_named(const Element& element, std::uint32_t name) {
  return std::find(element.names.begin(), element.names.end(), name) != element.names.end();
}

std::optional<Shape> shape_of(const Element& element, std::uint32_t name) {
  std::optional<Shape> shape = shape_of_round(element, name);
  if (!shape || element.repetition == Repetition::once) return shape;

  if (element.repetition == Repetition::optional) {
    make_optional(*shape);
  } else {
    shape->insert(shape->begin(), Lift::list);
  }
  return shape;
}

std::optional<Shape> shape_of(const Sequence& sequence, std::uint32_t name) {
  for (const Element& element : sequence.elements) {
    if (auto shape = shape_of(element, name)) return shape;
  }
  return std::nullopt;
}

std::optional<Shape> shape_of_round(const Element& element, std::uint32_t name) {
  if (is_named(element, name)) return Shape{};

  std::optional<Shape> first;
  bool may_be_absent = false;
  for (const Sequence& branch : element.branches) {
    std::optional<Shape> shape = shape_of(branch, name);
    if (!shape || is_optional(*shape)) may_be_absent = true;
    if (!first) first = std::move(shape);
  }
  if (first && may_be_absent) make_optional(*first);
  return first;
}

TypeId lifted_type(TypeTable& types, TypeId type, const Shape& shape) {
  for (auto lift = shape.rbegin(); lift != shape.rend(); ++lift) {
    type = intern_type(types, *lift == Lift::option ? TypeKind::option : TypeKind::list, {type});
  }
  return type;
}

}  // namespace agw::compiler
