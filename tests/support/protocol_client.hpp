// Talks to a language service through the protocol layer, in memory, as an editor would.
#pragma once

#include <fmt/core.h>

#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "runtime/command/protocol/lined_text.hpp"
#include "runtime/command/protocol/message.hpp"
#include "runtime/command/protocol/server.hpp"
#include "runtime/command/protocol/uri.hpp"
#include "runtime/platform/background_thread.hpp"
#include "tests/support/internals.hpp"

namespace agw::test {

using protocol::JsonView;

inline std::string json_string(std::string_view text) {
  std::string quoted;
  JsonWriter(quoted).string(text);
  return quoted;
}

/// As `1:2-1:5`.
inline std::string range_text(const JsonView& range) {
  return fmt::format("{}:{}-{}:{}", range["start"]["line"].count(), range["start"]["character"].count(),
                     range["end"]["line"].count(), range["end"]["character"].count());
}

class BytePipe {
 public:
  void write(std::string_view bytes, bool is_last = false) {
    const std::lock_guard lock(mutex_);
    bytes_ += bytes;
    is_closed_ |= is_last;
    changed_.notify_all();
  }

  /// A pipe that stays silent for minutes ends, so that a test fails and does not hang.
  void read(std::string& bytes) {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, std::chrono::minutes(3), [&] { return !bytes_.empty() || is_closed_; });
    bytes += std::exchange(bytes_, {});
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::string bytes_;
  bool is_closed_ = false;
};

/// Parameters are JSON, as text. Positions count UTF-16 units.
class ProtocolClient {
 public:
  explicit ProtocolClient(protocol::ServiceMaker make, double seconds = 120) {
    const protocol::Channel channel{[this](std::string& bytes) { to_server_.read(bytes); },
                                    [this](std::string_view bytes) { from_server_.write(bytes); }};
    server_.emplace([=, this] {
      status_ = protocol::serve(make, {seconds, channel});
      from_server_.write({}, true);
    });
  }
  ~ProtocolClient() { hang_up(); }

  /// Ends the server's input, and gives its exit status.
  Status hang_up() {
    to_server_.write({}, true);
    server_.reset();
    return status_;
  }

  void send_bytes(std::string_view bytes) { to_server_.write(bytes); }
  void notify(std::string_view method, std::string_view params = "{}") {
    send_bytes(
        protocol::framed(fmt::format(R"({{"jsonrpc":"2.0","method":"{}","params":{}}})", method, params)));
  }
  int send_request(std::string_view method, std::string_view params = "{}") {
    send_bytes(protocol::framed(
        fmt::format(R"({{"jsonrpc":"2.0","id":{},"method":"{}","params":{}}})", ++last_id_, method, params)));
    return last_id_;
  }

  JsonView receive() {
    const std::optional<protocol::Frame> frame = frames_.next();
    if (!frame) throw std::runtime_error("the server has said no more");
    JsonView message = JsonView::parse(frame->body);
    if (message["params"]["diagnostics"].is_present())
      shown_[protocol::path_of_uri(message["params"]["uri"].string())] = message["params"]["diagnostics"];
    return message;
  }
  /// The next one, whole. The server's own calls before it are passed over.
  JsonView response() {
    for (;;) {
      if (JsonView message = receive(); !message["method"].is_present()) return message;
    }
  }
  JsonView request(std::string_view method, std::string_view params = "{}") {
    send_request(method, params);
    return response();
  }

  JsonView initialize(std::string_view capabilities = "{}") {
    return request("initialize", fmt::format(R"({{"capabilities":{}}})", capabilities))["result"];
  }

  void open(const std::string& path, const std::string& text) {
    texts_.insert_or_assign(path, protocol::LinedText(text, protocol::Unit::utf16));
    notify("textDocument/didOpen", fmt::format(R"({{"textDocument":{{"uri":{},"version":1,"text":{}}}}})",
                                               json_string(protocol::uri_of_path(path)), json_string(text)));
  }
  void close(const std::string& path) { notify("textDocument/didClose", '{' + document(path) + '}'); }
  void replace(const std::string& path, service::Range bytes, std::string_view text) {
    notify("textDocument/didChange", fmt::format(R"({{{},"contentChanges":[{{"range":{},"text":{}}}]}})",
                                                 document(path), range(path, bytes), json_string(text)));
    std::string edited = std::string(text_of(path)).replace(bytes.begin, bytes.end - bytes.begin, text);
    texts_.at(path) = protocol::LinedText(std::move(edited), protocol::Unit::utf16);
  }
  const std::string& text_of(const std::string& path) const { return texts_.at(path).text(); }
  service::Range bytes_of(const std::string& path, const JsonView& range) const {
    const auto offset = [&](const JsonView& place) {
      return texts_.at(path).offset_of({place["line"].count(), place["character"].count()});
    };
    return {offset(range["start"]), offset(range["end"])};
  }

  /// Sends `textDocument/METHOD` about an open file, with all the parameters that any such method takes.
  JsonView ask(std::string_view method, const std::string& path, std::size_t offset = 0,
               std::string_view new_name = "renamed") {
    const std::string cursor = position(path, offset);
    const std::string around =
        method == "codeAction" ? fmt::format(R"("range":{},)", range(path, {offset, offset})) : "";
    return request(fmt::format("textDocument/{}", method),
                   fmt::format(R"({{{0},"position":{1},"positions":[{1}],{2}"newName":{3},)"
                               R"("context":{{"includeDeclaration":true}}}})",
                               document(path), cursor, around, json_string(new_name)));
  }

  /// Those shown once the server has dealt with all that has been sent. Work in the background may add more.
  std::vector<JsonView> diagnostics(const std::string& path) {
    request("$/barrier");
    return shown_[path].elements();
  }

 private:
  static std::string document(const std::string& path) {
    return fmt::format(R"("textDocument":{{"uri":{}}})", json_string(protocol::uri_of_path(path)));
  }
  std::string position(const std::string& path, std::size_t offset) const {
    const auto [line, character] = texts_.at(path).position_of(offset);
    return fmt::format(R"({{"line":{},"character":{}}})", line, character);
  }
  std::string range(const std::string& path, service::Range bytes) const {
    return fmt::format(R"({{"start":{},"end":{}}})", position(path, bytes.begin), position(path, bytes.end));
  }

  BytePipe to_server_;
  BytePipe from_server_;
  protocol::FrameReader frames_{[this](std::string& bytes) { from_server_.read(bytes); }};
  std::map<std::string, protocol::LinedText> texts_;
  std::map<std::string, JsonView> shown_;
  int last_id_ = 0;
  Status status_ = Status::fault;
  std::optional<BackgroundThread> server_;
};

}  // namespace agw::test
