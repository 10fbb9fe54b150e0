// Reads a suite file: one sentence a line, each with what is expected of it.
#pragma once

#include <string>
#include <vector>

#include "compiler/forms/grammar/grammar.hpp"
#include "workbench/system/namespace.hpp"

namespace agw::workbench {

struct Sentence {
  Test test;
  std::vector<std::string> label;  ///< The names with which the comment after a starred line begins.
  bool has_prose = false;          ///< That comment has more text after those names.
};

/// Decodes a file, or standard input for `-`, into `sources`. Throws CommandError.
FileId load_test_file(const std::string& path, const std::string& encoding, Sources& sources);

/// Adds the file to `sources`. Invalid UTF-8 does no harm in a comment, and stays in a sentence, whose test
/// then fails. A test's span is its sentence. Throws CommandError.
std::vector<Sentence> load_suite(const std::string& path, const std::string& encoding, Sources& sources);

}  // namespace agw::workbench
