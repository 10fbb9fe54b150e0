// What is known of a declaration that has a syntax error: above all, which names it may have declared.
#pragma once

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "agw/name_kind.hpp"
#include "compiler/front/syntax/name.hpp"

namespace agw::compiler::syntax {

/// The kinds of names that one declaration can offer to another. Tokens are looked up among the symbols, and
/// `param`s among the constants.
inline constexpr NameKind shared_kinds[] = {NameKind::symbol,    NameKind::symbol_set,  NameKind::fragment,
                                            NameKind::attribute, NameKind::function,    NameKind::constant,
                                            NameKind::type,      NameKind::constructor, NameKind::principle,
                                            NameKind::mode,      NameKind::level};

constexpr NameKind looked_up_as(NameKind kind) {
  if (kind == NameKind::token) return NameKind::symbol;
  return kind == NameKind::param ? NameKind::constant : kind;
}

/// A stretch of a file that is left out of the syntax tree. Usually it is one declaration.
struct Damage {
  Span span;
  /// The names that stand where a declaration puts its name, as in `fun f(` or `A ->`.
  std::vector<std::pair<NameKind, Name>> declared;
  /// Those, and every other name that the stretch may declare once it is mended.
  std::set<std::pair<NameKind, std::string>> possible;
  /// The kinds of which it may declare any name at all, since the name is missing or is in another file.
  std::set<NameKind> unknown;
  /// These two bear on which symbol is the start.
  bool may_be_start_declaration = false;
  bool may_be_production = false;
  bool may_be_extension = false;  ///< Then it may hold an equation that a production lacks.
};

}  // namespace agw::compiler::syntax
