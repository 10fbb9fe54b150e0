#include "runtime/platform/fork.hpp"

#include <pthread.h>

#include <new>

namespace agw::detail {

void hold_across_forks(void (*lock)(), void (*unlock)()) {
  if (pthread_atfork(lock, unlock, unlock) != 0) throw std::bad_alloc();
}

}  // namespace agw::detail
