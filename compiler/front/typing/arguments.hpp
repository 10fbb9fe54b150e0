// Pairs arguments, given by position or by name, with the parameters or fields that they fill.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/front/syntax/name.hpp"

namespace agw::compiler::typing {

struct GivenArgument {
  std::optional<syntax::Name> name;
  Span span;
};

struct Slots {
  std::string owner;  ///< The function or constructor.
  std::string noun;   ///< "parameter" or "field".
  std::vector<std::string> names;
};

/// For each slot, the position of its argument if it has one.
using Arrangement = std::vector<std::optional<std::size_t>>;

/// Absent after an error. A slot that stays empty is the caller's to judge.
std::optional<Arrangement> arrange_arguments(Diagnostics& diagnostics, const Slots& slots,
                                             const std::vector<GivenArgument>& given);

}  // namespace agw::compiler::typing
