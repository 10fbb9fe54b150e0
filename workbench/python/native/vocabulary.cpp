#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {
namespace {

Vocabulary imported_vocabulary;

nb::handle import_from(const char* module, const char* name) {
  return nb::object(nb::module_::import_(module).attr(name)).release();
}

}  // namespace

const Vocabulary& vocabulary() {
  return imported_vocabulary;
}

void import_vocabulary() {
  imported_vocabulary = {
      .fraction = import_from("fractions", "Fraction"),
      .mapping = import_from("collections.abc", "Mapping"),
      .from_bytes = nb::object(import_from("builtins", "int").attr("from_bytes")).release(),
      .constructor_class = import_from("agw._values", "constructor_class"),
      .frozen_dict = import_from("agw._values", "FrozenDict"),
      .node = import_from("agw._values", "Node"),
      .some = import_from("agw._values", "Some"),
      .values_slot = owned(PyUnicode_InternFromString("_values")).release(),
      .failure = import_from("agw._errors", "Failure"),
      .limit_error = import_from("agw._errors", "limit_error"),
  };
}

bool is_instance(nb::handle object, nb::handle type) {
  const int answer = in_python(PyObject_IsInstance, object.ptr(), type.ptr());
  if (answer < 0) throw nb::python_error();
  return answer > 0;
}

nb::object str_of(std::string_view text) {
  return owned(PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
}

std::string_view utf8_of(nb::handle text) {
  Py_ssize_t size = 0;
  const char* const bytes = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (bytes == nullptr) throw nb::python_error();
  return {bytes, static_cast<std::size_t>(size)};
}

nb::bytes bytes_of(std::string_view text) {
  return nb::bytes(text.data(), text.size());
}

nb::object tuple_of(std::span<const nb::object> members) {
  nb::object tuple = owned(PyTuple_New(static_cast<Py_ssize_t>(members.size())));
  Py_ssize_t position = 0;
  for (const nb::object& member : members) PyTuple_SetItem(tuple.ptr(), position++, member.inc_ref().ptr());
  return tuple;
}

}  // namespace agw::python
