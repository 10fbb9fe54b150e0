#include "workbench/python/native/from_python.hpp"

#include <map>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/lists.hpp"
#include "agw/detail/value/maps.hpp"
#include "agw/detail/value/numbers.hpp"
#include "agw/detail/value/sets.hpp"
#include "compiler/driver/dynamic/names.hpp"
#include "workbench/python/native/python_object.hpp"
#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {
namespace {

using Kind = DynamicType::Kind;

[[noreturn]] void refuse(nb::handle object, const Shape& shape) {
  throw TypeError("agw: expected a value of the type `" + shape.type.name() +
                  "`, but was given one of the class `" + nb::inst_name(object).c_str() + '`');
}

/// To Python a bool is an int, but not to a grammar.
bool is_whole_number(nb::handle object) {
  return PyIndex_Check(object.ptr()) != 0 && !PyBool_Check(object.ptr());
}

Value int_from_python(nb::handle object) {
  const nb::object number = owned(in_python(PyNumber_Index, object.ptr()));
  int sign_of_overflow = 0;
  const long long small = PyLong_AsLongLongAndOverflow(number.ptr(), &sign_of_overflow);
  if (sign_of_overflow == 0) return Value::integer(small);
  const nb::object hexadecimal = owned(PyNumber_ToBase(number.ptr(), 16));
  const std::string_view text = utf8_of(hexadecimal);
  const Value magnitude = detail::heap::big_of_text(text.substr(text.find('x') + 1), 16);
  return sign_of_overflow < 0 ? detail::int_negate(magnitude) : magnitude;
}

Value number_from_python(nb::handle object, const Shape& shape) {
  if (is_whole_number(object)) return shape.type.make(Int(int_from_python(object))).untyped();
  if (PyFloat_Check(object.ptr())) return shape.type.make(PyFloat_AsDouble(object.ptr())).untyped();
  if (!is_instance(object, vocabulary().fraction)) refuse(object, shape);
  const auto part = [&](const char* name) {
    return Int(int_from_python(owned(in_python(PyObject_GetAttrString, object.ptr(), name))));
  };
  return shape.type.make(Rat(part("numerator"), part("denominator"))).untyped();
}

/// Nothing for a type that has parts.
std::optional<Value> scalar_from_python(nb::handle object, const Shape& shape) {
  switch (shape.kind) {
    case Kind::integer:
    case Kind::rational:
    case Kind::floating:
      return number_from_python(object, shape);
    case Kind::boolean:
      if (!PyBool_Check(object.ptr())) refuse(object, shape);
      return Value::boolean(object.is(Py_True));
    case Kind::string:
      if (!nb::isinstance<nb::str>(object)) refuse(object, shape);
      return Value::string(utf8_of(object));
    case Kind::external:
      return shape.type.make(Extern<PythonObject>(PythonObject(object))).untyped();
    case Kind::node:
      throw TypeError("agw: only a parse can make a `" + shape.type.name() + "`");
    default:
      return std::nullopt;
  }
}

/// A text can be iterated too, but whoever gives one for a list has forgotten its brackets.
nb::object elements_of(nb::handle object, const Shape& shape) {
  const bool is_text = nb::isinstance<nb::str>(object) || nb::isinstance<nb::bytes>(object);
  if (is_text || !nb::hasattr(object.type(), "__iter__")) refuse(object, shape);
  return owned(in_python(PySequence_Tuple, object.ptr()));
}

class FromPython {
 public:
  explicit FromPython(Shapes& shapes) : shapes_(shapes) {}

  Value convert(nb::handle object, Shape& shape) {
    std::optional<Value> made = begin(object, shape);
    while (!path_.empty()) {
      Open& open = path_.back();
      if (made) open.made.push_back(std::move(*made));
      const std::size_t position = open.made.size();
      if (position < open.parts.size()) {
        made = begin(open.parts[position], shapes_.of_part(*open.shape, open.tag, position));
      } else {
        made = open.seen->value = finish(open);
        path_.pop_back();
      }
    }
    return std::move(*made);
  }

 private:
  struct Seen {
    nb::object object;           ///< It is held, so that no other object gets its address.
    std::optional<Value> value;  ///< Absent while its parts are being converted.
  };
  struct Open {
    Shape* shape;
    Seen* seen;
    std::uint32_t tag = 0;
    std::vector<nb::object> parts;
    std::vector<Value> made;
  };

  /// Gives the value at once, or else adds to the path.
  std::optional<Value> begin(nb::handle object, Shape& shape) {
    detail::tick(8);
    if (std::optional<Value> scalar = scalar_from_python(object, shape)) return scalar;
    const auto [entry, is_new] = seen_.try_emplace({object.ptr(), &shape}, Seen{nb::borrow(object)});
    if (!is_new && !entry->second.value) throw std::invalid_argument("agw: a value contains itself");
    if (!is_new) return entry->second.value;

    Open open{&shape, &entry->second};
    if (shape.kind == Kind::data) {
      open_data(object, open);
    } else if (shape.kind == Kind::option) {
      open_option(object, open);
    } else if (shape.kind == Kind::map) {
      open_map(object, open);
    } else {
      add_parts(elements_of(object, shape), open);
      if (shape.kind == Kind::tuple) require_parts(shape.arguments.size(), open);
    }
    path_.push_back(std::move(open));
    return std::nullopt;
  }

  static void add_parts(nb::handle tuple, Open& open) {
    for (const nb::handle part : nb::borrow<nb::tuple>(tuple)) open.parts.push_back(nb::borrow(part));
  }

  static void require_parts(std::size_t count, const Open& open) {
    if (open.parts.size() == count) return;
    throw TypeError("agw: expected " + std::to_string(count) + " members for the type `" +
                    open.shape->type.name() + "`, but was given " + std::to_string(open.parts.size()));
  }

  static void open_option(nb::handle object, Open& open) {
    if (object.is_none()) return;
    open.tag = 1;
    open.parts.push_back(is_instance(object, vocabulary().some) ? nb::getattr(object, "value")
                                                                : nb::borrow(object));
  }

  static void open_map(nb::handle object, Open& open) {
    if (!is_instance(object, vocabulary().mapping)) refuse(object, *open.shape);
    for (const nb::handle item : nb::borrow<nb::list>(owned(in_python(PyMapping_Items, object.ptr())))) {
      if (!nb::isinstance<nb::tuple>(item) || nb::len(item) != 2) refuse(object, *open.shape);
      add_parts(item, open);
    }
  }

  /// A constructor with no fields may also be given by its class or its name.
  void open_data(nb::handle object, Open& open) {
    const bool is_name = nb::isinstance<nb::str>(object);
    std::vector<std::string> bare_names;
    for (const Shape::Constructor& constructor : shapes_.constructors(*open.shape)) {
      if (object.type().is(constructor.python_class)) {
        add_parts(elements_of(nb::getattr(object, vocabulary().values_slot), *open.shape), open);
        return require_parts(constructor.fields.size(), open);
      }
      if (constructor.fields.empty()) {
        if (is_name ? utf8_of(object) == constructor.name : object.is(constructor.python_class)) return;
        if (is_name) bare_names.push_back(constructor.name);
      }
      ++open.tag;
    }
    if (bare_names.empty()) refuse(object, *open.shape);
    throw TypeError(compiler::no_such_name('`' + open.shape->type.name() + '`', "constructor without fields",
                                           utf8_of(object), bare_names));
  }

  static Value finish(const Open& open) {
    if (open.shape->kind == Kind::list) return detail::list_of(open.made);
    if (open.shape->kind == Kind::set) return detail::set_of(open.made);
    if (open.shape->kind == Kind::map) return detail::map_of(open.made);
    return Value::record(open.tag, open.made);
  }

  Shapes& shapes_;
  std::vector<Open> path_;
  std::map<std::pair<PyObject*, const Shape*>, Seen> seen_;
};

}  // namespace

DynamicValue from_python(nb::handle object, const DynamicType& type, Shapes& shapes) {
  return {type, FromPython(shapes).convert(object, shapes.of(type))};
}

}  // namespace agw::python
