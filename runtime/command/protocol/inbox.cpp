#include "runtime/command/protocol/inbox.hpp"

namespace agw::detail::protocol {

void Inbox::push(Message message) {
  std::unique_lock lock(mutex_);
  if (message.is_notification("$/cancelRequest")) {
    if (const auto id = read_request_id(message.params["id"])) cancel(*id);
    return;
  }
  changed_.wait(lock, [&] { return message.bytes == 0 || waiting_bytes_ < most_waiting_bytes; });
  if (waiting_.empty() && message.is_edit()) running_update_.request_stop();
  waiting_bytes_ += message.bytes;
  waiting_.push_back(std::move(message));
  changed_.notify_all();
}

void Inbox::cancel(const RequestId& id) {
  if (running_id_ == id) running_request_.request_stop();
  for (Message& message : waiting_) {
    if (message.id == id) message.cancellation.request_stop();
  }
}

std::optional<Message> Inbox::pop(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  running_id_.reset();
  running_update_ = {};
  if (!changed_.wait_for(lock, patience, [&] { return !waiting_.empty(); })) return std::nullopt;
  Message message = std::move(waiting_.front());
  waiting_.pop_front();
  waiting_bytes_ -= message.bytes;
  running_id_ = message.id;
  running_request_ = message.cancellation;
  changed_.notify_all();
  return message;
}

std::stop_token Inbox::stop_at_next_edit() {
  const std::lock_guard lock(mutex_);
  running_update_ = {};
  if (!waiting_.empty() && waiting_.front().is_edit()) running_update_.request_stop();
  return running_update_.get_token();
}

}  // namespace agw::detail::protocol
