#include "compiler/middle/lower/gather.hpp"

#include <algorithm>

#include "compiler/forms/expression/build.hpp"
#include "compiler/forms/grammar/combine.hpp"
#include "compiler/forms/grammar/shape.hpp"

namespace agw::compiler {

using Count = Share::Count;

std::optional<std::size_t> find_slot(const Grammar& grammar, SymbolId symbol, const std::string& name) {
  const std::vector<AttributeId>& attributes = grammar.symbols[symbol].attributes;
  for (std::size_t slot = 0; slot < attributes.size(); ++slot) {
    if (grammar.attributes[attributes[slot]].name == name) return slot;
  }
  return std::nullopt;
}

/// Whether some round of the element has a child with the attribute or, with `always`, every round does.
bool Gatherer::offers(const Element& element, bool always) const {
  if (element.symbol) return find_slot(grammar_, element.symbol, attribute_.name).has_value();
  const auto branch_offers = [&](const Sequence& branch) {
    return std::any_of(branch.elements.begin(), branch.elements.end(), [&](const Element& inner) {
      return (is_required(inner) || !always) && offers(inner, always);
    });
  };
  return always ? std::all_of(element.branches.begin(), element.branches.end(), branch_offers)
                : std::any_of(element.branches.begin(), element.branches.end(), branch_offers);
}

Count Gatherer::count_of(const Element& element, bool may_be_absent) const {
  if (!offers(element, false)) return Count::none;
  if (attribute_.combiner && !attribute_.combiner->associative) return Count::many;
  return !may_be_absent && offers(element, true) ? Count::one : Count::maybe;
}

TypeId Gatherer::type_of(Count count) const {
  if (count == Count::one) return attribute_.type;
  return intern_type(program_.types, count == Count::many ? TypeKind::list : TypeKind::option,
                     {attribute_.type});
}

Expr Gatherer::unwrap(Expr option, const std::function<Expr(Expr)>& present, Expr absent) const {
  const Local held = fresh_local(program_, attribute_.name, option->type);
  return build::let(
      held, std::move(option),
      build::conditional(build::has_tag(program_.types, build::local(held), build::some_tag),
                         present(build::field(build::local(held), 0, attribute_.type)), std::move(absent)));
}

Share Gatherer::fold(const Share& left, const Share& right) const {
  if (right.count == Count::none) return left;
  if (left.count == Count::none && right.count != Count::many) return right;
  if (left.count == Count::one && right.count == Count::one)
    return {Count::one, combined(attribute_, left.value, right.value)};

  if (right.count == Count::one) {
    return {Count::one,
            unwrap(
                left.value, [&](Expr value) { return combined(attribute_, std::move(value), right.value); },
                right.value)};
  }
  const Count count = left.count == Count::one ? Count::one : Count::maybe;
  const Local so_far = fresh_local(program_, "so_far", type_of(count));
  const auto add = [&](Expr value) {
    return convert(fold({count, build::local(so_far)}, {Count::one, std::move(value)}), count);
  };
  if (right.count == Count::maybe) {
    return {count, build::let(so_far, left.value, unwrap(right.value, add, build::local(so_far)))};
  }
  const Local next = fresh_local(program_, "next", attribute_.type);
  return {count, build::fold(right.value, so_far, convert(left, count), next, add(build::local(next)))};
}

Share Gatherer::collect(const Share& left, const Share& right) const {
  if (right.count == Count::none) return left;
  if (left.count == Count::none) return right;
  return {Count::many, build::apply(right.count == Count::one ? "list_append" : "list_concat",
                                    type_of(Count::many), {convert(left, Count::many), right.value})};
}

Expr Gatherer::convert(const Share& share, Count count) const {
  if (share.count == count) return share.value;
  if (count == Count::many) {
    return build::list(type_of(count),
                       share.count == Count::one ? std::vector{share.value} : std::vector<Expr>{});
  }
  return share.count == Count::one ? build::some(program_.types, share.value)
                                   : build::none(program_.types, attribute_.type);
}

Expr Gatherer::or_default(const Share& share) const {
  if (share.count == Count::one) return share.value;
  // With no default, the checker has shown that some child has the attribute on every way.
  Expr fallback = attribute_.default_value ? attribute_.default_value
                                           : build::fail(attribute_.type, "no child has " + attribute_.name);
  if (share.count == Count::none) return fallback;
  return unwrap(
      share.value, [](Expr value) { return value; }, std::move(fallback));
}

}  // namespace agw::compiler
