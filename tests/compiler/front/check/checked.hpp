// Checks a grammar whose files are given as text.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/front/check/check.hpp"
#include "tests/support/internals.hpp"

namespace agw::compiler {

/// Paths and contents. Those under `std/` are the standard library.
using Files = std::map<std::string, std::string>;

struct Checked {
  /// `text` is the file `main.ag`.
  explicit Checked(const std::string& text, const Files& files = {});

  Sources sources;
  Diagnostics diagnostics;
  std::optional<Grammar> grammar;

  /// Each diagnostic as the user would see it.
  std::string report() const;
  /// Each diagnostic as `code at file:line:column`, with the file's name alone.
  std::vector<std::string> summary() const;
};

}  // namespace agw::compiler
