// Adds `std::from_chars` for a double, which Emscripten's libc++ lacks. The build puts it before every unit.
#pragma once

#include <charconv>

namespace std {

from_chars_result from_chars(const char* first, const char* last, double& value);

}  // namespace std
