// A remark to the user that has no position, and is neither a result nor a fault.
#pragma once

#include <string_view>

namespace agw::workbench {

/// `note: text`, as one line on standard error.
void print_note(std::string_view text);

}  // namespace agw::workbench
