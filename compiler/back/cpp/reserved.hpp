// The names that C++ and its libraries have taken. None of them ends in `_`.
#pragma once

#include <string_view>

namespace agw::compiler::emit {

/// A keyword, a macro, `std` or `agw`: these can name nothing, in any scope.
bool is_reserved(std::string_view name);

/// A function, type or variable of the global namespace, such as `time`. No namespace can share its name.
bool is_declared_globally(std::string_view name);

}  // namespace agw::compiler::emit
