// Reads a suite file: one sentence a line, each with what is expected of it.
#pragma once

#include <string>
#include <vector>

#include "compiler/grammar/grammar.hpp"

namespace agw::compiler {

/// Adds the file to `sources`. Invalid UTF-8 does no harm in a comment, and stays in a sentence, whose test
/// then fails. A test's span is its sentence. Throws CommandError.
std::vector<Test> load_suite(const std::string& path, const std::string& encoding, Sources& sources);

}  // namespace agw::compiler
