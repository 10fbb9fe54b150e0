#include "runtime/command/protocol/server.hpp"

#include <new>

#include "runtime/command/protocol/framing.hpp"
#include "runtime/command/protocol/session.hpp"
#include "runtime/command/report/console.hpp"
#include "runtime/platform/background_thread.hpp"
#include "runtime/platform/input_file.hpp"

namespace agw::detail::protocol {
namespace {

Message exit_message() {
  return {.method = "exit"};
}

void read_messages(const Channel& channel, Inbox& inbox) try {
  FrameReader frames(channel.read);
  while (std::optional<Frame> frame = frames.next()) {
    Message message = read_message(std::move(*frame));
    if (message.is_notification("exit")) break;
    inbox.push(std::move(message));
  }
  inbox.push(exit_message());
} catch (const std::bad_alloc&) {
  inbox.push(exit_message());
}

}  // namespace

Channel standard_channel() {
  return {[](std::string& bytes) { InputFile().read_some(bytes); }, print_results};
}

Status serve(const ServiceMaker& make, const ServerOptions& options) {
  const auto inbox = std::make_shared<Inbox>();
  BackgroundThread reader([inbox, channel = options.channel] { read_messages(channel, *inbox); });
  try {
    return Session(make, options, *inbox).run();
  } catch (...) {
    reader.abandon();
    throw;
  }
}

void add_stdio_option(CommandLine& line) {
  line.add("--stdio", "", "Serve over standard input and output, as is the default",
           [](const std::string&) {});
}

}  // namespace agw::detail::protocol
