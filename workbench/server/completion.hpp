// The names and keywords that can stand at the cursor.
#pragma once

#include "workbench/server/cursor.hpp"
#include "workbench/server/offered_names.hpp"

namespace agw::workbench::server {

service::Completions complete(const Cursor& cursor);

/// For the places within a block, or within the value of a declaration.
void complete_code(const Cursor& cursor, OfferedNames& offered);
void complete_type(const Cursor& cursor, OfferedNames& offered);

}  // namespace agw::workbench::server
