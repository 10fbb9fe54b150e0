// Lays out the text of a grammar file. Only the white space between its tokens and comments changes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "agw/diagnostic.hpp"

namespace agw::workbench {

struct FormattedGrammar {
  std::optional<std::string> text;      ///< Absent if there are errors.
  std::vector<agw::Diagnostic> errors;  ///< Those of the syntax. Names and types are not checked.
};

/// `text` is UTF-8, and keeps its byte-order mark and its line ends. The errors call it `path`, which is not
/// read.
FormattedGrammar format_grammar(std::string_view text, const std::string& path);

}  // namespace agw::workbench
