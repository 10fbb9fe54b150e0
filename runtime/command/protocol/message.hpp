// The messages of JSON-RPC 2.0, as they come in and as they go out.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <variant>

#include "runtime/base/json/writer.hpp"
#include "runtime/command/protocol/framing.hpp"
#include "runtime/command/protocol/json_view.hpp"

namespace agw::detail::protocol {

enum class ErrorCode {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  internal_error = -32603,
  not_initialized = -32002,
  cancelled = -32800,
  request_failed = -32803,
};

struct RequestError {
  ErrorCode code;
  std::string message;
};

using RequestId = std::variant<std::int64_t, std::string>;

std::optional<RequestId> read_request_id(const JsonView& id);

/// With no method, no error and no task, it is the client's response, which needs no action.
struct Message {
  std::string method;
  std::optional<RequestId> id;  ///< A notification has none.
  JsonView params;
  std::optional<RequestError> error;  ///< What to reply to a malformed one.
  std::function<void()> task;         ///< The service has posted it to itself.
  std::size_t bytes = 0;
  std::stop_source cancellation;

  bool is_notification(std::string_view name) const { return method == name && !id && !error; }
  bool is_edit() const { return is_notification("textDocument/didChange"); }
};

Message read_message(Frame frame);

/// Writes exactly one value.
using WriteValue = std::function<void(JsonWriter&)>;

// These give the bytes to send, header and all.

std::string result_message(const RequestId& id, const WriteValue& result);
std::string error_message(const std::optional<RequestId>& id, const RequestError& error);
/// With no id, it is a notification. `params` may be null.
std::string call_message(std::string_view method, const WriteValue& params,
                         const std::optional<RequestId>& id = {});

}  // namespace agw::detail::protocol
