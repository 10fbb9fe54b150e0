// Guesses from its tokens which names a damaged declaration was meant to declare.
//
// The guess errs towards too many names. One too many can only put off an error until the declaration is
// mended, whereas one too few gives a false error wherever that name is used.
#pragma once

#include "compiler/front/syntax/damage.hpp"
#include "compiler/front/syntax/token.hpp"

namespace agw::compiler::syntax {

/// The tokens from `begin` up to `end`, of which the parser understood those before `stop`.
struct DamagedTokens {
  std::size_t begin = 0;
  std::size_t stop = 0;
  std::size_t end = 0;
};

Damage salvage(const Tokens& tokens, DamagedTokens damaged);

/// Whether the token is a declaration's keyword, or a name before `->`.
bool looks_like_declaration(const Tokens& tokens, std::size_t position);

}  // namespace agw::compiler::syntax
