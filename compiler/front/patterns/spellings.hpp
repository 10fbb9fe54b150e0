// The ways in which a literal or a lexicon word can be spelled in the input.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace agw::compiler {

/// Decomposed, composed and as written, each once, and folded if case is ignored.
/// Texts that are the same apart from these differences have the same first spelling.
std::vector<std::string> spellings_of(std::string_view text, bool ignore_case);

/// Drops white space at the ends, and turns each other run of it into one space.
std::string squeeze_spaces(std::string_view text);

}  // namespace agw::compiler
