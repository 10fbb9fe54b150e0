// One conversation with a client, from `initialize` to `exit`. To the service, it is the editor.
#pragma once

#include <memory>
#include <set>
#include <string>

#include "runtime/command/protocol/folders.hpp"
#include "runtime/command/protocol/inbox.hpp"
#include "runtime/command/protocol/server.hpp"
#include "runtime/command/protocol/shown_diagnostics.hpp"

namespace agw::detail::protocol {

class Session final : private service::Editor {
 public:
  Session(const ServiceMaker& make, const ServerOptions& options, Inbox& inbox)
      : make_(make), options_(options), inbox_(inbox) {}

  /// Runs until `exit`.
  Status run();

  /// For a host with no threads, which fills the inbox itself and cannot wait. Handles what is there, and
  /// then does one piece of the service's background work. True if there is more of that.
  bool catch_up();

 private:
  std::vector<std::string> open_paths() const override { return documents_.open_paths(); }
  std::vector<std::string> folders() const override { return folders_.paths(); }
  std::shared_ptr<const std::string> read(const std::string& path) override;
  void watch(const std::vector<std::string>& paths) override { documents_.watch(paths); }
  void show(service::DiagnosticsByFile diagnostics) override;
  void tell(const std::string& message) override;
  void post(std::function<void()> task) override { inbox_.push({.task = std::move(task)}); }

  void take_turn(const std::optional<Message>& message);
  void handle(const Message& message);
  void notice(const Message& notification);
  void answer(const Message& request, JsonWriter& json);
  void initialize(const JsonView& params, JsonWriter& json);
  void apply_edit(const JsonView& params);

  /// Tells the service of the files that have changed, if there are any.
  void update(const std::stop_token& stop);
  void show_failure(const RequestError& error);
  void log(const std::string& message);
  void send(std::string_view bytes) const;

  const ServiceMaker& make_;
  const ServerOptions& options_;
  Inbox& inbox_;
  Capabilities client_;
  Folders folders_;
  Documents documents_;
  ShownDiagnostics diagnostics_{documents_, client_};
  std::set<std::string> changed_;
  std::stop_token update_stop_;  ///< Of the update that is running.
  bool colours_are_stale_ = false;
  bool is_shut_down_ = false;
  std::int64_t requests_sent_ = 0;
  std::unique_ptr<service::Service> service_;  ///< Null before `initialize`, and after `shutdown`.
};

}  // namespace agw::detail::protocol
