// The Python classes that the module makes and recognises, and its texts and tuples.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "workbench/python/native/gil.hpp"

namespace agw::python {

/// They are imported with the module, and never released.
struct Vocabulary {
  nb::handle fraction, mapping, from_bytes;
  nb::handle constructor_class, frozen_dict, node, some, values_slot;  ///< From `_values.py`.
  nb::handle failure, limit_error;                                     ///< From `_errors.py`.
};

const Vocabulary& vocabulary();
void import_vocabulary();

bool is_instance(nb::handle object, nb::handle type);

/// A byte that is not UTF-8 becomes U+FFFD.
nb::object str_of(std::string_view text);
/// Of a `str`. A lone surrogate raises UnicodeEncodeError.
std::string_view utf8_of(nb::handle text);

nb::bytes bytes_of(std::string_view text);
inline std::string_view view_of(const nb::bytes& bytes) {
  return {bytes.c_str(), bytes.size()};
}

nb::object tuple_of(std::span<const nb::object> members);

/// The list of `convert(element)`.
template <class Range, class Convert>
nb::list list_of(const Range& elements, Convert convert) {
  nb::list converted;
  for (const auto& element : elements) converted.append(convert(element));
  return converted;
}

}  // namespace agw::python
