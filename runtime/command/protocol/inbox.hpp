// The messages that wait for the serving thread, and the means by which a new one stops the work in hand.
#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>

#include "runtime/command/protocol/message.hpp"

namespace agw::detail::protocol {

/// Past this, the client's messages are left unread until there is room.
inline constexpr std::size_t most_waiting_bytes = 256 << 20;

class Inbox {
 public:
  /// Any thread may call it. A cancellation takes effect at once, and does not wait its turn.
  void push(Message message);

  /// Nothing if no message has come in that time.
  std::optional<Message> pop(std::chrono::milliseconds patience);

  /// The token for an update. It is stopped if the next message is an edit, now or when one comes.
  std::stop_token stop_at_next_edit();

 private:
  void cancel(const RequestId& id);

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Message> waiting_;
  std::size_t waiting_bytes_ = 0;
  std::optional<RequestId> running_id_;
  std::stop_source running_request_;
  std::stop_source running_update_;
};

}  // namespace agw::detail::protocol
