// The parameters of the call that the cursor is in.
#pragma once

#include <vector>

#include "workbench/server/cursor.hpp"

namespace agw::workbench::server {

std::vector<service::Signature> signatures_at(const Cursor& cursor);

}  // namespace agw::workbench::server
