// Serves a language over the Language Server Protocol 3.17. Only this folder knows the protocol.
//
// One thread reads and parses messages, so that a cancellation or an edit can stop the work in hand. The
// thread that calls `serve` does all the rest, in the order of the messages.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "runtime/command/parse/command_line.hpp"
#include "runtime/command/service/service.hpp"

namespace agw::detail::protocol {

struct Channel {
  /// Waits for some bytes and appends them. It appends nothing only at the end of the input.
  std::function<void(std::string&)> read;
  std::function<void(std::string_view)> write;
};

Channel standard_channel();

struct ServerOptions {
  double seconds = 5;  ///< For each request, and for each update.
  Channel channel = standard_channel();
};

using ServiceMaker = std::function<std::unique_ptr<service::Service>(service::Editor&)>;

/// Runs until `exit`, or the end of the input. The status is 1 if no `shutdown` came before that.
/// `make` is called at `initialize`, and the service is destroyed before its editor.
Status serve(const ServiceMaker& make, const ServerOptions& options = {});

/// Adds `--stdio`, which clients pass to every server.
void add_stdio_option(CommandLine& line);

}  // namespace agw::detail::protocol
