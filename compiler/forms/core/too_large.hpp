// How a stage gives up on a grammar that passes one of its limits. The driver makes an error of it.
#pragma once

#include <string>

#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

struct TooLarge {
  Span span;
  std::string message;
  std::string remedy = "move some of the groups into symbols of their own";
};

}  // namespace agw::compiler
