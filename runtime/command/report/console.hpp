// Standard output and standard error: what is to be written to them, and writes that cannot fail unnoticed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/command/report/status.hpp"

namespace agw::detail {

/// Unbuffered. Throws CommandError if the bytes cannot be written.
void print_results(std::string_view text);
void print_diagnostics(std::string_view text);

/// Whether a write to standard error has failed. A stream that the caller closed does not count.
bool diagnostics_were_lost();

/// `program: error: message`, and the remedy on a line of its own.
std::string describe(const CommandError& error, std::string_view program);

/// Output that is gathered now and printed later, with the status that it calls for.
class Transcript {
 public:
  std::string& results() { return results_; }

  /// Where both streams go to one place this is `results()`, so that their lines stay in order.
  std::string& diagnostics();

  /// SVG documents. They are printed as one, after the results.
  std::vector<std::string>& drawings() { return drawings_; }

  Status status() const { return status_; }
  void raise(Status status) { status_ = status > status_ ? status : status_; }

  /// Whether printing would write to the place where standard error goes.
  bool reaches_standard_error() { return !diagnostics().empty(); }

  /// Prints the text, and forgets it.
  void print();

 private:
  std::string results_;
  std::string diagnostics_;
  std::vector<std::string> drawings_;
  Status status_ = Status::fine;
};

}  // namespace agw::detail
