// Makes a grammar's value of a Python one, without recursion, and checks it against its type.
#pragma once

#include "agw/dynamic_value.hpp"
#include "workbench/python/native/shapes.hpp"

namespace agw::python {

/// Needs the lock. Throws TypeError for an object that does not suit the type.
DynamicValue from_python(nb::handle object, const DynamicType& type, Shapes& shapes);

}  // namespace agw::python
