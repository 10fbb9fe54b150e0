#include "compiler/system/process.hpp"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>

namespace agw::compiler {
namespace {

constexpr int not_started = 127;
constexpr int signalled = 128;

/// What the child does before its program starts: it opens its streams, and unblocks every signal.
struct Preparation {
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;

  explicit Preparation(const Process& process) {
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, process.input_path.c_str(), O_RDONLY, 0);
    write_to(STDOUT_FILENO, process.output_path);
    if (process.error_path.empty()) {
      posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    } else {
      write_to(STDERR_FILENO, process.error_path);
    }
    if (!process.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, process.folder.c_str());

    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  }
  Preparation(const Preparation&) = delete;

  ~Preparation() {
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
  }

  void write_to(int stream, const std::string& path) {
    posix_spawn_file_actions_addopen(&actions, stream, path.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666);
  }
};

}  // namespace

ProcessEnd run_process(const Process& process) {
  std::vector<char*> arguments;
  for (const std::string& argument : process.arguments) {
    arguments.push_back(const_cast<char*>(argument.c_str()));
  }
  arguments.push_back(nullptr);

  const Preparation preparation(process);
  pid_t child = 0;
  const int failure = posix_spawnp(&child, arguments.front(), &preparation.actions, &preparation.attributes,
                                   arguments.data(), environ);
  if (failure != 0) return {.status = not_started, .start_error = failure};

  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return {.status = not_started, .start_error = errno};
  }
  if (WIFSIGNALED(status)) return {.status = signalled + WTERMSIG(status), .signal = WTERMSIG(status)};
  return {.status = WEXITSTATUS(status)};
}

}  // namespace agw::compiler
