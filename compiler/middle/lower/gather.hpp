// Folds the values that children offer for one attribute, where some children may be absent or repeated.
#pragma once

#include <functional>

#include "compiler/forms/core/core.hpp"

namespace agw::compiler {

/// What a run of children contributes: nothing, a `T`, a `T?` or a `list<T>`.
struct Share {
  enum class Count : std::uint8_t { none, one, maybe, many };

  Count count = Count::none;
  Expr value;
};

class Gatherer {
 public:
  Gatherer(const Grammar& grammar, Program& program, AttributeId attribute)
      : grammar_(grammar), program_(program), attribute_(grammar.attributes[attribute]) {}

  /// How a hidden symbol hands up the share of one or more rounds of an element, or of all of it.
  Share::Count count_of(const Element& element, bool may_be_absent) const;
  TypeId type_of(Share::Count count) const;

  /// Folds from the left. `left` is never `many`, and nor is the result.
  Share fold(const Share& left, const Share& right) const;
  /// Collects into a list, for an operator that cannot be applied before the values to its left are known.
  Share collect(const Share& left, const Share& right) const;

  Expr convert(const Share& share, Share::Count count) const;
  Expr or_default(const Share& share) const;

 private:
  bool offers(const Element& element, bool always) const;
  Expr unwrap(Expr option, const std::function<Expr(Expr)>& present, Expr absent) const;

  const Grammar& grammar_;
  Program& program_;
  const Attribute& attribute_;
};

/// The position among a symbol's attributes of the one with this name.
std::optional<std::size_t> find_slot(const Grammar& grammar, SymbolId symbol, const std::string& name);

}  // namespace agw::compiler
