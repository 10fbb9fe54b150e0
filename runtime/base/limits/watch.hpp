// Lets a thread look up from a long parse now and then, where no other thread can tell it when to stop.
#pragma once

namespace agw::detail {

/// While it lives, it takes the place of the thread's earlier watch.
class Watch {
 public:
  Watch();
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  virtual ~Watch();

  /// Called each time that a Meter of this thread is about to read its stop token, so it may request the
  /// stop. That is as often as every few microseconds. It must not throw.
  virtual void look() = 0;

 private:
  Watch* outer_;
};

}  // namespace agw::detail
