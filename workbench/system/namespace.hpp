// Lets the workbench use the names of the compiler and the runtime as its own.
#pragma once

#include "compiler/source/namespace.hpp"

namespace agw::workbench {
using namespace compiler;
}
