// Describes the name or the expression at the cursor.
#pragma once

#include <functional>
#include <optional>

#include "workbench/server/cursor.hpp"
#include "workbench/server/timings.hpp"

namespace agw::workbench::server {

/// `timings` may take long, and is called only for an attribute.
std::optional<service::Hover> hover_at(const Cursor& cursor, const std::function<Timings()>& timings);

}  // namespace agw::workbench::server
