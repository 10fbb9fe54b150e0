#include "runtime/command/protocol/message.hpp"

namespace agw::detail::protocol {
namespace {

void write_request_id(JsonWriter& json, const std::optional<RequestId>& id) {
  json.key("id");
  if (!id) {
    json.null();
  } else if (const auto* number = std::get_if<std::int64_t>(&*id)) {
    json.number(*number);
  } else {
    json.string(std::get<std::string>(*id));
  }
}

std::string with_envelope(const std::function<void(JsonWriter&)>& write_members) {
  std::string body;
  JsonWriter json(body);
  json.begin_object().key("jsonrpc").string("2.0");
  write_members(json);
  json.end_object();
  return framed(body);
}

Message message_of(const JsonView& whole) {
  Message message{.id = read_request_id(whole["id"]), .params = whole["params"]};
  const auto refuse = [&](const char* reason) { message.error = {ErrorCode::invalid_request, reason}; };
  if (!whole.is_object()) {
    refuse("a message must be an object");
  } else if (!whole["method"].is_present() && (whole["result"].is_present() || whole["error"].is_present())) {
    return {};
  } else if (!whole["method"].is_string() || whole["method"].string().empty()) {
    refuse("`method` must be a string that is not empty");
  } else if (whole["id"].is_present() && !message.id) {
    refuse("`id` must be a whole number or a string");
  } else {
    message.method = whole["method"].string();
  }
  return message;
}

}  // namespace

std::optional<RequestId> read_request_id(const JsonView& id) {
  if (id.is_string()) return id.string();
  if (const auto number = id.as_integer()) return *number;
  return std::nullopt;
}

Message read_message(Frame frame) {
  if (!frame.fault.empty()) return {.error = RequestError{ErrorCode::parse_error, frame.fault}};
  try {
    const std::size_t bytes = frame.body.size();
    Message message = message_of(JsonView::parse(std::move(frame.body)));
    message.bytes = bytes;
    return message;
  } catch (const JsonError& error) {
    return {.error = RequestError{ErrorCode::parse_error, error.what()}};
  }
}

std::string result_message(const RequestId& id, const WriteValue& result) {
  return with_envelope([&](JsonWriter& json) {
    write_request_id(json, id);
    result(json.key("result"));
  });
}

std::string error_message(const std::optional<RequestId>& id, const RequestError& error) {
  return with_envelope([&](JsonWriter& json) {
    write_request_id(json, id);
    json.key("error").begin_object().key("code").number(static_cast<int>(error.code));
    json.key("message").string(error.message).end_object();
  });
}

std::string call_message(std::string_view method, const WriteValue& params,
                         const std::optional<RequestId>& id) {
  return with_envelope([&](JsonWriter& json) {
    if (id) write_request_id(json, id);
    json.key("method").string(method);
    if (params) params(json.key("params"));
  });
}

}  // namespace agw::detail::protocol
