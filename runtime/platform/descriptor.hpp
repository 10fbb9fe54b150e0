// Reads and writes POSIX file descriptors, for the other files of this folder.
#pragma once

#include <string>
#include <string_view>

namespace agw::detail {

// Both functions retry after a signal, wait on a non-blocking descriptor, and return 0 or an `errno`.

/// Waits until some bytes have arrived, and appends them. It appends nothing only at the end of the input.
int read_block(int descriptor, std::string& bytes);

int write_all(int descriptor, std::string_view bytes);

}  // namespace agw::detail
