// The parts of the module `agw._core`. `_core.pyi` describes them.
#pragma once

#include "workbench/python/native/gil.hpp"

namespace agw::python {

void bind_grammar(nb::module_& module);
void bind_request(nb::module_& module);
void bind_result(nb::module_& module);
void bind_tree(nb::module_& module);

}  // namespace agw::python
