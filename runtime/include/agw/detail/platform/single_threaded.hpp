// Tells whether the process has only one thread, in which case reference counts need no atomic operations.
#pragma once

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

namespace agw::detail {

/// Always false where the C library cannot tell.
inline bool single_threaded() {
#if __has_include(<sys/single_threaded.h>)
  return __libc_single_threaded != 0;
#else
  return false;
#endif
}

}  // namespace agw::detail
