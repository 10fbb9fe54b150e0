#include "runtime/platform/descriptor.hpp"

#include <poll.h>
#include <unistd.h>
#include <cerrno>

namespace agw::detail {

int read_block(int descriptor, std::string& bytes) {
  for (;;) {
    char block[1 << 16];
    const ssize_t count = read(descriptor, block, sizeof block);
    if (count >= 0) {
      bytes.append(block, count);
      return 0;
    }
    if (errno == EAGAIN) {
      pollfd readable{descriptor, POLLIN, 0};
      poll(&readable, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
}

int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

}  // namespace agw::detail
