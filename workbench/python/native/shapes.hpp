// The types of one grammar, laid out for the conversion of values, each constructor with its Python class.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "agw/dynamic_type.hpp"
#include "workbench/python/native/gil.hpp"

namespace agw::python {

struct Shape {
  struct Constructor {
    std::string name;
    nb::handle python_class;  ///< `_values.py` keeps it alive.
    std::vector<Shape*> fields;
  };

  DynamicType type;
  DynamicType::Kind kind;
  std::vector<Shape*> arguments;
  std::vector<Constructor> constructors;  ///< Empty until `Shapes::constructors` is asked.
};

/// `type.name()`, with the stack that a type of a thousand levels takes.
std::string name_of(const DynamicType& type);

/// The interpreter's lock guards it. A shape stays where it is.
class Shapes {
 public:
  Shape& of(const DynamicType& type);
  /// Of a declared type, in the order of their tags.
  const std::vector<Shape::Constructor>& constructors(Shape& shape);
  /// Of a list's or a set's element, of a map's keys and values in turn, or of a record's member.
  Shape& of_part(Shape& whole, std::uint32_t tag, std::size_t position);

 private:
  std::deque<Shape> shapes_;
};

}  // namespace agw::python
