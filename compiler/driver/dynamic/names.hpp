// The message for a name that the library's user asks for, and that the grammar lacks.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace agw::compiler {

/// "agw: `Sum` has no attribute `valeu`; did you mean `value`?". If no name is near, it lists the known ones.
std::string no_such_name(std::string_view owner, std::string_view kind, std::string_view name,
                         const std::vector<std::string>& known);

}  // namespace agw::compiler
