#include "runtime/platform/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "runtime/platform/interrupt.hpp"

extern char** environ;

namespace agw::detail {
namespace {

void close_end(int& descriptor) {
  if (descriptor >= 0) close(descriptor);
  descriptor = -1;
}

/// The pipe of one standard stream of the child.
struct Channel {
  int ours = -1;
  int theirs = -1;

  Channel() = default;
  Channel(const Channel&) = delete;
  ~Channel() {
    close_end(ours);
    close_end(theirs);
  }

  bool open(bool child_reads) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) return false;
    ours = ends[child_reads ? 1 : 0];
    theirs = ends[child_reads ? 0 : 1];
    return fcntl(ours, F_SETFL, O_NONBLOCK) == 0;
  }
};

/// The child's standard input, output and error, in that order.
using Channels = std::array<Channel, 3>;

std::vector<char*> null_terminated(const std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (const std::string& word : words) pointers.push_back(const_cast<char*>(word.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> environment_with(const std::vector<std::string>& variables) {
  std::vector<std::string> environment = variables;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view inherited = *entry;
    const std::string_view name = inherited.substr(0, inherited.find('=') + 1);
    const auto overrides = [&](const std::string& variable) { return variable.starts_with(name); };
    if (std::none_of(variables.begin(), variables.end(), overrides)) environment.emplace_back(inherited);
  }
  return environment;
}

/// Starts the child with a pipe on each of its standard streams. Returns 0 or an `errno`.
int spawn(const std::vector<std::string>& command, const std::vector<std::string>& environment,
          Channels& channels, pid_t& child) {
  for (Channel& channel : channels) {
    if (!channel.open(&channel == &channels[STDIN_FILENO])) return errno;
  }

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    posix_spawn_file_actions_adddup2(&actions, channels[stream].theirs, stream);
  }
  // In a group of its own, it can be ended together with the programs that it starts.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  if (DeferredInterrupt::is_active()) posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  const int error = posix_spawnp(&child, command.front().c_str(), &actions, &attributes,
                                 null_terminated(command).data(), null_terminated(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  for (Channel& channel : channels) close_end(channel.theirs);
  return error;
}

bool is_passing(int error) {
  return error == EINTR || error == EAGAIN;
}

/// Like `write`, but a child that has stopped reading does not end this process with SIGPIPE.
ssize_t write_safely(int descriptor, std::string_view text) {
  sigset_t broken_pipe;
  sigset_t before;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
  const ssize_t written = write(descriptor, text.data(), text.size());
  const int error = errno;
  const timespec at_once{};
  if (written != std::ssize(text)) sigtimedwait(&broken_pipe, nullptr, &at_once);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  errno = error;
  return written;
}

void feed(int& descriptor, std::string_view& input) {
  const ssize_t sent = write_safely(descriptor, input);
  if (sent > 0) input.remove_prefix(static_cast<std::size_t>(sent));
  if (input.empty() || (sent < 0 && !is_passing(errno))) close_end(descriptor);
}

void collect(int& descriptor, std::string& text) {
  char buffer[1 << 16];
  const ssize_t received = read(descriptor, buffer, sizeof buffer);
  if (received > 0) {
    text.append(buffer, static_cast<std::size_t>(received));
  } else if (received == 0 || !is_passing(errno)) {
    close_end(descriptor);
  }
}

/// Serves whichever stream is ready, so that neither side can wait for the other.
void converse(Channels& channels, std::string_view input, ProcessResult& result) {
  auto& [in, out, errors] = channels;
  while (in.ours >= 0 || out.ours >= 0 || errors.ours >= 0) {
    pollfd streams[] = {{in.ours, POLLOUT, 0}, {out.ours, POLLIN, 0}, {errors.ours, POLLIN, 0}};
    if (poll(streams, 3, -1) < 0 && !is_passing(errno)) break;
    if (streams[0].revents != 0) feed(in.ours, input);
    if (streams[1].revents != 0) collect(out.ours, result.output);
    if (streams[2].revents != 0) collect(errors.ours, result.errors);
  }
  for (Channel& channel : channels) close_end(channel.ours);
}

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& command, std::string_view input,
                          const std::vector<std::string>& variables) {
  ProcessResult result;
  Channels channels;
  pid_t child = 0;
  if (const int error = spawn(command, environment_with(variables), channels, child)) {
    result.missing = error == ENOENT;
    result.error = "cannot run `" + command.front() + "`: " +
                   (result.missing ? "there is no such program" : std::generic_category().message(error));
    return result;
  }
  const bool has_own_group = DeferredInterrupt::is_active();
  if (has_own_group) DeferredInterrupt::pass_on_to(child);
  converse(channels, input, result);
  if (has_own_group) DeferredInterrupt::pass_on_to(0);
  result.status = wait_for(child);
  return result;
}

}  // namespace agw::detail
