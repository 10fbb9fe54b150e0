// Turns spans and diagnostics, which refer to `Sources`, into the library's self-contained forms.
#pragma once

#include <vector>

#include "agw/diagnostic.hpp"
#include "compiler/source/diagnostics.hpp"

namespace agw::compiler {

SourceRange publish(Span span, const Sources& sources);

/// In the order of their positions, each once.
std::vector<agw::Diagnostic> publish(const Diagnostics& diagnostics, const Sources& sources);

}  // namespace agw::compiler
