#include "compiler/front/names/name_index.hpp"

#include <algorithm>
#include <iterator>
#include <limits>

#include "compiler/front/syntax/damage.hpp"

namespace agw::compiler {

Span NameIndex::declaration_around(Span span) const {
  const auto after =
      declarations_.upper_bound({span.file, span.begin, std::numeric_limits<std::uint32_t>::max()});
  if (after == declarations_.begin()) return span;
  const Span before = *std::prev(after);
  return before.file == span.file && span.end <= before.end ? before : span;
}

void NameIndex::define(NameKind kind, const syntax::Name& name, Span owner, Span extent) {
  if (!extent.file) extent = declaration_around(name.span);
  if (!definitions_.emplace(name.span, Entry{kind, name.text, owner, extent}).second) return;
  refer(name.span, name.span, true);
  if (kind == NameKind::type_parameter) {
    type_parameters_.emplace(std::pair(declaration_around(name.span), name.text), name.span);
  } else if (owner.file) {
    members_.emplace(std::pair(owner, name.text), name.span);
  }
}

void NameIndex::refer(Span use, Span definition, bool declares) {
  if (use.file && definitions_.contains(definition)) occurrences_.push_back({use, definition, declares});
}

void NameIndex::declare_by_name(NameKind kind, const syntax::Name& name) {
  const auto [first, is_new] = by_name_.emplace(std::pair(syntax::looked_up_as(kind), name.text), name.span);
  if (is_new) define(kind, name);
  refer(name.span, first->second, true);
}

bool NameIndex::refer_by_name(NameKind kind, const syntax::Name& name) {
  const auto found = by_name_.find({kind, name.text});
  if (found != by_name_.end()) refer(name.span, found->second);
  return found != by_name_.end();
}

Span NameIndex::find_by_name(NameKind kind, const std::string& name) const {
  const auto found = by_name_.find({kind, name});
  return found == by_name_.end() ? Span() : found->second;
}

void NameIndex::join(Span first, Span second) {
  if (first != second) joins_.insert({{first, second}, {second, first}});
}

void NameIndex::refer_to_member(const syntax::Name& name, Span owner) {
  if (const auto found = members_.find({owner, name.text}); found != members_.end())
    refer(name.span, found->second);
}

void NameIndex::refer_to_type_parameter(const syntax::Name& name) {
  const auto found = type_parameters_.find({declaration_around(name.span), name.text});
  if (found != type_parameters_.end()) refer(name.span, found->second);
}

void NameIndex::bind(const Local& local, const syntax::Name& name, const TypeTable& types) {
  const auto [first, is_new] = locals_.emplace(local.number, name.span);
  if (!is_new) return refer(name.span, first->second, true);
  define(NameKind::variable, name, {}, name.span);
  set_type(name.span, types, local.type);
}

void NameIndex::refer_to_local(Span use, const Local& local) {
  if (const auto found = locals_.find(local.number); found != locals_.end()) refer(use, found->second);
}

const std::string* NameIndex::spelling_of(const TypeTable& types, TypeId type) {
  if (types[type].kind == TypeKind::unknown) return nullptr;
  const auto [entry, is_new] = type_spellings_.try_emplace(type);
  if (is_new) entry->second = type_name(types, type);
  return &entry->second;
}

void NameIndex::set_type(Span definition, const TypeTable& types, TypeId type) {
  if (const std::string* spelling = spelling_of(types, type)) definition_types_[definition] = spelling;
}

/// An expression of an unknown type gets a null, so that it is not taken to have that of the one around it.
void NameIndex::set_expression_type(Span expression, const TypeTable& types, TypeId type) {
  expression_types_.emplace_back(expression, spelling_of(types, type));
}

void NameIndex::finish() {
  std::stable_sort(occurrences_.begin(), occurrences_.end());
  occurrences_.erase(std::unique(occurrences_.begin(), occurrences_.end()), occurrences_.end());
}

}  // namespace agw::compiler
