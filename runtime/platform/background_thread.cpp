#include "runtime/platform/background_thread.hpp"

#include <thread>
#include <utility>

namespace agw::detail {

struct BackgroundThread::Handle {
  std::thread thread;
};

BackgroundThread::BackgroundThread(std::function<void()> work) : handle_(std::make_unique<Handle>()) {
  handle_->thread = std::thread(std::move(work));
}

BackgroundThread::~BackgroundThread() {
  if (handle_->thread.joinable()) handle_->thread.join();
}

void BackgroundThread::abandon() {
  handle_->thread.detach();
}

}  // namespace agw::detail
