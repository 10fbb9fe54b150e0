// The functions that JavaScript calls. No pointer crosses: client/instance.ts writes the arguments into a
// file, and holds the standard streams.
#include <memory>

#include "runtime/command/protocol/session.hpp"
#include "runtime/platform/file.hpp"
#include "workbench/cli/dispatch.hpp"
#include "workbench/cli/serve.hpp"
#include "workbench/playground/engine/native/kept_grammars.hpp"
#include "workbench/playground/engine/native/page_commands.hpp"
#include "workbench/playground/engine/native/standard_folder.hpp"

namespace agw::workbench::playground {
namespace {

/// Gives the exit status of `command`, for the array of strings that the file of arguments holds.
int with_arguments(const std::function<int(Arguments)>& command) {
  return run_command("agw", [&] {
    std::vector<std::string> words;
    for (const protocol::JsonView& word : protocol::JsonView::parse(read_file("/arguments").bytes).array())
      words.push_back(word.string());
    std::vector<char*> pointers;
    for (std::string& word : words) {
      if (word.find('\0') != word.npos)
        throw CommandError("an argument cannot hold the character U+0000", "give the text as standard input");
      pointers.push_back(word.data());
    }
    return static_cast<Status>(command(pointers));
  });
}

int run_any_command(Arguments arguments) {
  for (const Command& command : page_commands()) {
    if (!arguments.empty() && std::string_view(arguments.front()) == command.name)
      return run_command(std::string("agw ") + command.name,
                         [&] { return command.run(arguments.subspan(1)); });
  }
  return run_agw(arguments);
}

struct HostedServer {
  ServeRequest request;
  protocol::Inbox inbox;
  protocol::Session session{request.make, request.options, inbox};
};

std::unique_ptr<HostedServer> hosted;

int start_server(Arguments arguments) {
  std::optional<ServeRequest> request = read_serve_request({.program = "agw serve"}, arguments);
  if (!request) return static_cast<int>(Status::fault);
  hosted.reset(new HostedServer{std::move(*request)});
  return static_cast<int>(Status::fine);
}

}  // namespace

extern "C" {

void agw_start() {
  unpack_standard_library();
}

int agw_run() {
  return with_arguments(run_any_command);
}

void agw_forget() {
  forget_grammars();
}

/// The next two may be called once this has given 0. The server writes to standard output.
int agw_serve() {
  return with_arguments(start_server);
}

/// Standard input holds one message, with no header.
void agw_receive() {
  hosted->inbox.push(protocol::read_message({.body = read_standard_input().bytes}));
}

bool agw_catch_up() {
  return hosted->session.catch_up();
}
}

}  // namespace agw::workbench::playground
