#include "workbench/python/native/python_object.hpp"

#include <functional>
#include <ostream>

#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {
namespace {

/// False also where the two have no order.
bool is_less_in_python(nb::handle left, nb::handle right) {
  const int answer = in_python(PyObject_RichCompareBool, left.ptr(), right.ptr(), Py_LT);
  if (answer >= 0) return answer > 0;
  if (PyErr_ExceptionMatches(PyExc_TypeError) == 0) throw nb::python_error();
  PyErr_Clear();
  return false;
}

bool comes_first(const PythonObject& left, const PythonObject& right) {
  if (is_less_in_python(left.get(), right.get())) return true;
  return !is_less_in_python(right.get(), left.get()) && left.hash() <= right.hash();
}

}  // namespace

PythonObject::PythonObject(nb::handle object) : object_(object.ptr()) {
  const Py_hash_t hash = in_python(PyObject_Hash, object_);
  if (hash == -1) throw nb::python_error();
  hash_ = static_cast<std::uint64_t>(hash);
  object.inc_ref();
}

PythonObject::~PythonObject() {
  if (object_ == nullptr) return;
  const Locked locked;
  in_python(Py_DecRef, object_);
}

bool PythonObject::operator==(const PythonObject& other) const {
  if (object_ == other.object_) return true;
  if (hash_ != other.hash_) return false;
  const Locked locked;
  const int answer = in_python(PyObject_RichCompareBool, object_, other.object_, Py_EQ);
  if (answer < 0) throw nb::python_error();
  return answer > 0;
}

/// Python is asked about a pair in one way only. A faulty `__lt__` could otherwise put each of two objects
/// before the other, and that makes std::sort run past the end of its range.
bool PythonObject::operator<(const PythonObject& other) const {
  const Locked locked;
  return std::less()(object_, other.object_) ? comes_first(*this, other) : !comes_first(other, *this);
}

std::ostream& operator<<(std::ostream& out, const PythonObject& object) {
  const Locked locked;
  return out << utf8_of(owned(in_python(PyObject_Str, object.get().ptr())));
}

}  // namespace agw::python
