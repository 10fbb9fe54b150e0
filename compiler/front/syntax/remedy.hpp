// The remedies for the usual slips, most of them habits from other notations.
#pragma once

#include <string>
#include <string_view>

#include "compiler/front/syntax/resynchronise.hpp"

namespace agw::compiler::syntax {

/// For a well-formed token in the wrong place. Empty if none is known.
std::string remedy_for_token(const Tokens& tokens, const Failure& failure);

/// For a character that starts no token. Empty if none is known.
std::string remedy_for_character(std::string_view character, const Reach& reach);

/// `"it's"` for `'it\'s'`.
std::string in_double_quotes(std::string_view single_quoted);

}  // namespace agw::compiler::syntax
