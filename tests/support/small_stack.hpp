// Runs work on a thread whose stack is far too small for deep recursion.
#pragma once

#include <pthread.h>

#include <string>

#include "tests/support/catch.hpp"

namespace agw::test {

inline std::string on_small_stack(std::string (*work)()) {
  struct Job {
    std::string (*work)();
    std::string result;
  } job{work};
  const auto start = [](void* erased) -> void* {
    Job& started = *static_cast<Job*>(erased);
    started.result = started.work();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 192 << 10);
  pthread_t thread;
  REQUIRE(pthread_create(&thread, &attributes, start, &job) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return job.result;
}

}  // namespace agw::test
