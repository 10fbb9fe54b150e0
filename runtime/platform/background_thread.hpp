// A thread that works beside the one that starts it.
#pragma once

#include <functional>
#include <memory>

namespace agw::detail {

/// False in WebAssembly, where a BackgroundThread cannot be made.
#ifdef __EMSCRIPTEN__
inline constexpr bool has_threads = false;
#else
inline constexpr bool has_threads = true;
#endif

class BackgroundThread {
 public:
  /// `work` must not throw. Throws std::system_error if the system has no thread to give.
  explicit BackgroundThread(std::function<void()> work);
  /// Waits for the work to end, unless it has been abandoned.
  ~BackgroundThread();

  /// For work that may wait for ever, as on a read. It must own all that it uses.
  void abandon();

 private:
  struct Handle;
  std::unique_ptr<Handle> handle_;
};

}  // namespace agw::detail
