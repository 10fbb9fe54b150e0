// Words the error for a token that the context-free base cannot take.
#pragma once

#include "agw/detail/value/input.hpp"
#include "runtime/parse/recognition.hpp"
#include "runtime/parse/scan_errors.hpp"

namespace agw::detail {

/// A lexical or a syntax error. `run` has the token that does not fit, and all that was expected there.
Error syntax_error(const Tables& tables, const Input& input, const Recognition& run, ScanErrors& scan,
                   bool lists_all_words = true);

/// The same for a scanner that has no state. It reads the input again only for a lexical error.
Error syntax_error(const Tables& tables, const Input& input, const Recognition& run);

/// Sorted, each once. An absent terminal is the end of input.
std::vector<std::string> expected_names(const Tables& tables, const std::vector<SymbolId>& terminals);

/// The message for a byte that is not UTF-8.
std::string describe_invalid_byte(char byte);

}  // namespace agw::detail
