// Runs scripts under a cap on memory and time, and reads what docs/limits.md publishes.
#pragma once

#include <cstdint>
#include <string>

#include "tests/support/run.hpp"

namespace agw::test {

/// In `folder`, with 6 GB of address space, and two minutes of the processor for each program.
RunResult run_capped(const std::string& script, const ScratchFolder& folder);

/// The first number in the second cell of the row whose first cell starts so. Throws if there is none.
std::uint64_t published(const std::string& first_cell);

}  // namespace agw::test
