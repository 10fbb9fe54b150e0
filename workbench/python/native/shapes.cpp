#include "workbench/python/native/shapes.hpp"

#include <algorithm>

#include "agw/detail/platform/call_stack.hpp"
#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {

std::string name_of(const DynamicType& type) {
  return detail::with_stack_room([&] { return type.name(); });
}

Shape& Shapes::of(const DynamicType& type) {
  const auto found = std::ranges::find(shapes_, type, &Shape::type);
  if (found != shapes_.end()) return *found;
  Shape shape{type, type.kind()};
  for (const DynamicType& argument : type.arguments())
    shape.arguments.push_back(detail::with_stack_room([&] { return &of(argument); }));
  return shapes_.emplace_back(std::move(shape));
}

const std::vector<Shape::Constructor>& Shapes::constructors(Shape& shape) {
  if (!shape.constructors.empty()) return shape.constructors;
  const std::string type_name = shape.type.name();
  std::vector<Shape::Constructor> made;
  for (const DynamicType::Constructor& constructor : shape.type.constructors()) {
    std::vector<nb::object> names;
    std::vector<Shape*> fields;
    for (const DynamicType::Field& field : constructor.fields) {
      names.push_back(str_of(field.name));
      fields.push_back(&of(field.type));
    }
    // Two function values of one type can have one name, and each needs a class of its own.
    std::string name = constructor.name;
    while (std::ranges::count(made, name, &Shape::Constructor::name) > 0) name += '\'';
    const nb::object python_class =
        call_python(vocabulary().constructor_class, str_of(type_name), str_of(name), tuple_of(names));
    made.push_back({name, python_class, std::move(fields)});
  }
  // Python has run, so another thread may have been here meanwhile, and may be reading what it made.
  if (shape.constructors.empty()) shape.constructors = std::move(made);
  return shape.constructors;
}

Shape& Shapes::of_part(Shape& whole, std::uint32_t tag, std::size_t position) {
  if (whole.kind == DynamicType::Kind::data) return *constructors(whole)[tag].fields[position];
  return *whole.arguments[position % whole.arguments.size()];
}

}  // namespace agw::python
