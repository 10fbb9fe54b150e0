#include "runtime/platform/surroundings.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <sys/resource.h>
#include <algorithm>
#include <csignal>
#include <initializer_list>

namespace agw::detail {

void settle_surroundings() {
  // SIGXFSZ gets an empty handler, because SIG_IGN would be inherited by the programs that this one runs.
  if (std::signal(SIGXFSZ, [](int) {}) == SIG_IGN) std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);

  // `open` takes the lowest free descriptor, so it fills the place of a closed stream. It is opened for the
  // wrong direction, so that using the stream still fails.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void enlarge_main_stack(std::size_t bytes) {
  rlimit limit;
  if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= bytes) return;
  limit.rlim_cur = std::min<rlim_t>(bytes, limit.rlim_max);
  setrlimit(RLIMIT_STACK, &limit);
}

}  // namespace agw::detail
