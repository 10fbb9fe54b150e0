// When each attribute of each symbol is computed.
#pragma once

#include <map>
#include <string>
#include <utility>

#include "workbench/system/namespace.hpp"

namespace agw::compiler {
struct Compiled;
}

namespace agw::workbench::server {

enum class Timing { early, late, delayed, on_demand };

/// By the names of the symbol and the attribute.
using Timings = std::map<std::pair<std::string, std::string>, Timing>;

Timings timings_of(const Compiled& compiled);

}  // namespace agw::workbench::server
