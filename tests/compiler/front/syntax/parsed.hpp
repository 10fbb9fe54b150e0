// A text read as a grammar file, with everything that a test wants to look at.
#pragma once

#include <string>

#include "compiler/front/syntax/parse.hpp"
#include "compiler/source/render.hpp"
#include "tests/support/internals.hpp"

namespace agw::compiler::syntax {

struct Parsed {
  explicit Parsed(const std::string& text)
      : module(parse_module(sources, sources.add("g.ag", text), diagnostics)) {}

  std::string messages() const { return render(diagnostics, sources); }

  Sources sources;
  Diagnostics diagnostics;
  Module module;
};

}  // namespace agw::compiler::syntax
