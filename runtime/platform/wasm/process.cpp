// WebAssembly has no other programs.
#include "runtime/platform/process.hpp"

namespace agw::detail {

ProcessResult run_process(const std::vector<std::string>& command, std::string_view,
                          const std::vector<std::string>&) {
  return {.error = "cannot run `" + command.front() + "`: there is no such program", .missing = true};
}

}  // namespace agw::detail
