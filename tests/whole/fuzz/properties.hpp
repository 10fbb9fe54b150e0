// What must hold of every diagnostic and of all generated C++. Each check throws if it does not.
#pragma once

#include <string_view>

#include "compiler/source/diagnostics.hpp"
#include "tests/support/internals.hpp"

namespace agw::fuzz {

void require(bool holds, std::string_view property, std::string_view evidence = {});

/// Each has a code, a message and a position, its spans cover whole characters of their files, and both
/// ways of showing it give clean UTF-8.
void check_diagnostics(const compiler::Diagnostics& diagnostics, const compiler::Sources& sources);

/// The text is C++ or JSON in which no name or literal of the grammar has broken out of its string or its
/// comment: strings end on their line, brackets match, and no comment swallows the next line.
void check_lexical_form(std::string_view text);

}  // namespace agw::fuzz
