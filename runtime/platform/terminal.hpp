// What a program needs to know of the terminal that it runs in.
#pragma once

#include <cstddef>
#include <cstdio>

namespace agw::detail {

bool is_terminal(std::FILE* stream);

/// The number of columns of the terminal at standard output, or 80 if that is unknown.
std::size_t terminal_width();

/// Makes the C library read and write characters as UTF-8, in the user's locale if that is a UTF-8 one.
void use_utf8_locale();

}  // namespace agw::detail
