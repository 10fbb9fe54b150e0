#include "workbench/python/native/to_python.hpp"

#include <iterator>

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/iterators.hpp"
#include "agw/detail/value/memory.hpp"
#include "agw/detail/value/numbers.hpp"
#include "agw/detail/value/strings.hpp"
#include "agw/multiprecision.hpp"
#include "agw/node.hpp"
#include "runtime/value/number/big_integers.hpp"
#include "workbench/python/native/python_object.hpp"
#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {
namespace {

using Kind = DynamicType::Kind;

/// Roughly, with the pointers that a conversion holds to it.
constexpr std::size_t bytes_of_python_object = 48;

bool is_shared(const Value& value) {
  return value.is_object() && value.object()->is_shared();
}

nb::object python_dict(std::span<const nb::object> keys_and_values) {
  nb::object dict = owned(PyDict_New());
  for (std::size_t key = 0; key < keys_and_values.size(); key += 2) {
    if (in_python(PyDict_SetItem, dict.ptr(), keys_and_values[key].ptr(), keys_and_values[key + 1].ptr()) < 0)
      throw nb::python_error();
  }
  return dict;
}

/// The class's own `__init__` would only check again what the grammar's types have shown.
nb::object python_data(nb::handle python_class, std::span<const nb::object> fields) {
  nb::object data = owned(PyType_GenericAlloc(reinterpret_cast<PyTypeObject*>(python_class.ptr()), 0));
  if (PyObject_GenericSetAttr(data.ptr(), vocabulary().values_slot.ptr(), tuple_of(fields).ptr()) < 0)
    throw nb::python_error();
  return data;
}

nb::object python_node(const Value& value) {
  const NodeReference node(value);
  return call_python(vocabulary().node, python_int(value.member(NodeReference::number_member)),
                     str_of(node.symbol()), nb::make_tuple(node.offset(), node.end_offset()));
}

}  // namespace

/// By its bytes, since Python refuses to read more than 4,300 decimal digits.
nb::object python_int(const Value& number) {
  if (number.is_small_integer()) return owned(PyLong_FromLongLong(number.small_integer()));
  std::vector<unsigned char> bytes;
  export_bits(to_cpp_int(Int(number)), std::back_inserter(bytes), 8);
  const nb::object magnitude = call_python(vocabulary().from_bytes, nb::bytes(bytes.data(), bytes.size()));
  return detail::heap::is_negative(number) ? -magnitude : magnitude;
}

nb::dict ToPython::convert(const DynamicAttributes& attributes) {
  nb::dict converted;
  for (const std::string& name : attributes.names()) converted[str_of(name)] = convert(attributes[name]);
  return converted;
}

nb::object ToPython::convert(const DynamicValue& value) {
  std::vector<Open> path;
  nb::object made = begin({&shapes_.of(value.type()), &value.untyped(), false}, path);
  while (!path.empty()) {
    Open& open = path.back();
    if (made.is_valid()) open.made.push_back(std::move(made));
    if (open.made.size() < open.parts.size()) {
      made = begin(next_part(open), path);
    } else {
      made = remember(open.place, finish(open));
      path.pop_back();
    }
  }
  return made;
}

/// Gives the Python value at once, or else gives null and adds to the path.
nb::object ToPython::begin(const Place& place, std::vector<Open>& path) {
  detail::tick(8);
  if (is_shared(*place.value)) {
    if (const auto found = shared_.find(key_of(place)); found != shared_.end()) return found->second;
  }
  if (nb::object scalar = make_scalar(place); scalar.is_valid()) return remember(place, std::move(scalar));
  path.push_back({place, parts_of(place)});
  return {};
}

/// Null for a value that has parts.
nb::object ToPython::make_scalar(const Place& place) {
  const Value& value = *place.value;
  switch (place.shape->kind) {
    case Kind::integer:
      pay(detail::heap::bit_length(value) / 8);
      return python_int(value);
    case Kind::rational:
      return call_python(vocabulary().fraction, python_int(detail::rat_numerator(value)),
                         python_int(detail::rat_denominator(value)));
    case Kind::floating:
      return nb::float_(value.as_float());
    case Kind::boolean:
      return nb::bool_(value.as_bool());
    case Kind::string:
      pay(detail::string_bytes(value));
      return str_of(detail::FlatString(value).view());
    case Kind::external:
      return nb::borrow(DynamicValue(place.shape->type, value).as<Extern<PythonObject>>()->get());
    case Kind::node:
      return python_node(value);
    default:
      return {};
  }
}

std::vector<const Value*> ToPython::parts_of(const Place& place) {
  const Value& value = *place.value;
  const Kind kind = place.shape->kind;
  const bool is_collection = kind == Kind::list || kind == Kind::set || kind == Kind::map;
  const std::size_t size = is_collection ? detail::collection_size(value) : value.member_count();
  const std::size_t count = kind == Kind::map ? 2 * size : size;
  pay(count * bytes_of_python_object);

  std::vector<const Value*> parts;
  parts.reserve(count);
  if (kind == Kind::list) {
    for (const Value& element : detail::ListElements(value)) parts.push_back(&element);
  } else if (kind == Kind::set) {
    for (const Value& element : detail::SetElements(value)) parts.push_back(&element);
  } else if (kind == Kind::map) {
    for (const auto& [key, mapped] : detail::MapEntries(value)) parts.insert(parts.end(), {&key, &mapped});
  } else {
    for (std::size_t position = 0; position < count; ++position) parts.push_back(&value.member(position));
  }
  return parts;
}

ToPython::Place ToPython::next_part(const Open& open) {
  const auto& [shape, value, needs_hash] = open.place;
  const std::size_t position = open.made.size();
  // An object of a declared type has a hash whatever its fields hold.
  if (shape->kind == Kind::data)
    return {&shapes_.of_part(*shape, value->tag(), position), open.parts[position], false};
  const bool is_key = shape->kind == Kind::set || (shape->kind == Kind::map && position % 2 == 0);
  return {&shapes_.of_part(*shape, 0, position), open.parts[position], needs_hash || is_key};
}

nb::object ToPython::finish(const Open& open) {
  Shape& shape = *open.place.shape;
  switch (shape.kind) {
    case Kind::set:
      return owned(in_python(PyFrozenSet_New, tuple_of(open.made).ptr()));
    case Kind::map:
      return open.place.needs_hash ? call_python(vocabulary().frozen_dict, python_dict(open.made))
                                   : python_dict(open.made);
    case Kind::option:
      if (open.made.empty()) return nb::none();
      return shape.arguments[0]->kind == Kind::option ? call_python(vocabulary().some, open.made[0])
                                                      : open.made[0];
    case Kind::data:
      return python_data(shapes_.constructors(shape)[open.place.value->tag()].python_class, open.made);
    default:
      return tuple_of(open.made);
  }
}

nb::object ToPython::remember(const Place& place, nb::object made) {
  if (is_shared(*place.value)) shared_.emplace(key_of(place), made);
  return made;
}

void ToPython::pay(std::size_t bytes) {
  detail::heap::require_room(bytes_ += bytes, "the Python values");
}

}  // namespace agw::python
