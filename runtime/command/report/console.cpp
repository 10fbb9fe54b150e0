#include "runtime/command/report/console.hpp"

#include <fmt/core.h>

#include <atomic>

#include "runtime/base/text/excerpt.hpp"
#include "runtime/command/picture/svg_stack.hpp"
#include "runtime/platform/standard_streams.hpp"

namespace agw::detail {
namespace {

/// When standard error cannot be written, only the exit status is left to report that.
std::atomic<bool> lost_diagnostics = false;

}  // namespace

void print_results(std::string_view text) {
  if (const std::error_code failure = write_standard_output(text)) {
    throw CommandError(fmt::format("cannot write to standard output: {}", failure.message()));
  }
}

void print_diagnostics(std::string_view text) {
  const std::error_code failure = write_standard_error(text);
  if (failure && failure != std::errc::bad_file_descriptor) lost_diagnostics = true;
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
  static const bool shared = standard_streams_meet();
  return shared ? results_ : diagnostics_;
}

void Transcript::print() {
  print_results(results_);
  print_results(stack_svg(drawings_));
  print_diagnostics(diagnostics_);
  results_.clear();
  drawings_.clear();
  diagnostics_.clear();
}

}  // namespace agw::detail
