// Reads the limits of a parse from keywords such as `max_seconds`, which are named after the command's
// options.
#pragma once

#include "agw/limits.hpp"
#include "workbench/python/native/gil.hpp"

namespace agw::python {

/// None leaves a limit as it is by default.
Limits limits_from_keywords(const nb::dict& keywords);

}  // namespace agw::python
