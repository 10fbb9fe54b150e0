#include "runtime/command/report/console.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>

#include "runtime/base/text/excerpt.hpp"

namespace agw::detail {
namespace {

/// The failure has nowhere to be told but in the exit status.
std::atomic<bool> lost_diagnostics = false;

bool streams_meet() {
  struct stat output, error;
  return fstat(STDOUT_FILENO, &output) == 0 && fstat(STDERR_FILENO, &error) == 0 &&
         output.st_dev == error.st_dev && output.st_ino == error.st_ino;
}

}  // namespace

int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void print_results(std::string_view text) {
  if (const int failure = write_all(STDOUT_FILENO, text)) {
    throw CommandError(fmt::format("cannot write to standard output: {}", std::strerror(failure)));
  }
}

void print_diagnostics(std::string_view text) {
  const int failure = write_all(STDERR_FILENO, text);
  if (failure != 0 && failure != EBADF) lost_diagnostics = true;
}

bool diagnostics_were_lost() {
  return lost_diagnostics;
}

std::string describe(const CommandError& error, std::string_view program) {
  const bool colour = wants_colour(stderr);
  std::string text = fmt::format("{}: {} {}\n", printable(program), paint("error:", Tone::error, colour),
                                 printable(error.what()));
  if (!error.remedy.empty()) {
    text += fmt::format("  {} {}\n", paint("help:", Tone::note, colour), printable(error.remedy));
  }
  return text;
}

std::string& Transcript::diagnostics() {
  static const bool shared = streams_meet();
  return shared ? results_ : diagnostics_;
}

void Transcript::print() {
  print_results(results_);
  print_diagnostics(diagnostics_);
  results_.clear();
  diagnostics_.clear();
}

}  // namespace agw::detail
