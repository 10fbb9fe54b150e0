// The exit statuses of `agw` and of built programs, and the exception that ends a command.
#pragma once

#include <stdexcept>
#include <string>

namespace agw::detail {

/// When inputs end with different statuses, the command exits with the highest.
enum class Status {
  fine = 0,
  rejected = 1,  ///< An input was rejected, or a test failed.
  fault = 2,     ///< A wrong call, a file that cannot be read or written, or an error in the grammar.
  limit = 3,
};

/// Stops a command with `Status::fault`.
struct CommandError : std::runtime_error {
  explicit CommandError(const std::string& message, std::string help = {})
      : std::runtime_error(message), remedy(std::move(help)) {}

  std::string remedy;
};

}  // namespace agw::detail
