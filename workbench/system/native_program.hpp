// Turns generated C++ into a program, with the system's compiler.
#pragma once

#include <string>
#include <string_view>

namespace agw::workbench {

/// The bytes of the executable, linked with the runtime. The compiler is $CXX, else the one that built agw,
/// else `c++`; $CXXFLAGS are added. Throws CommandError, which says what is missing, and names a
/// log of the compiler's own messages.
std::string compile_native_program(std::string_view source);

}  // namespace agw::workbench
