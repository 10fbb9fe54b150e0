// The arguments of `agw serve`, for a host that passes the messages itself.
#pragma once

#include <optional>

#include "runtime/command/protocol/server.hpp"
#include "workbench/cli/commands.hpp"

namespace agw::workbench {

struct ServeRequest {
  protocol::ServiceMaker make;
  protocol::ServerOptions options;
};

/// Nothing if the arguments asked for the help. Throws CommandError.
std::optional<ServeRequest> read_serve_request(CommandLine line, Arguments arguments);

}  // namespace agw::workbench
