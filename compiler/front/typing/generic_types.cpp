// The part of the lattice that makes function types and the instances of generic data types.
#include <algorithm>
#include <span>
#include <utility>

#include "compiler/forms/expression/function_values.hpp"
#include "compiler/front/typing/type_lattice.hpp"

namespace agw::compiler::typing {
namespace {

std::string listed(const TypeTable& table, std::span<const TypeId> types) {
  std::string text;
  for (const TypeId type : types) text.append(text.empty() ? "" : ", ").append(type_name(table, type));
  return text;
}

}  // namespace

TypeId TypeLattice::function(std::vector<TypeId> parameters, TypeId result) {
  parameters.push_back(result);
  return instance({}, std::move(parameters));
}

bool TypeLattice::is_function(TypeId type) const {
  return is_function_type(table[type]);
}

std::vector<TypeId> TypeLattice::parameters_of(TypeId function) const {
  return {table[function].arguments.begin(), table[function].arguments.end() - 1};
}

TypeId TypeLattice::declare_generic(const std::string& name, std::vector<TypeId> variables) {
  const TypeId own = table.add(
      {.kind = TypeKind::data, .arguments = variables, .name = name + "<" + listed(table, variables) + ">"});
  generics_[own] = {name, std::vector(variables.size(), Role::content)};
  origins_[own] = own;
  instances_[{own, std::move(variables)}] = own;
  return own;
}

TypeId TypeLattice::origin(TypeId type) const {
  const auto found = origins_.find(type);
  return found == origins_.end() ? type : found->second;
}

TypeId TypeLattice::with_arguments(TypeId type, std::vector<TypeId> arguments) {
  if (kind(type) != TypeKind::data) return make(kind(type), std::move(arguments));
  return instance(is_function(type) ? TypeId() : origin(type), std::move(arguments));
}

Substitution TypeLattice::arguments_of(TypeId instance) const {
  Substitution variables;
  for (std::size_t position = 0; position < table[instance].arguments.size(); ++position)
    variables[argument(origin(instance), position)] = argument(instance, position);
  return variables;
}

TypeId TypeLattice::instance(TypeId generic, std::vector<TypeId> arguments) {
  if (const auto known = instances_.find({generic, arguments}); known != instances_.end())
    return known->second;
  if (generic && generation_ > 0) {
    const bool is_large =
        std::ranges::any_of(arguments, [&](TypeId part) { return size(part) > largest_type; });
    if (!runaway_ && (is_large || generation_ > most_generations || origins_.size() > most_instances))
      runaway_ = generic;
    if (runaway_) return unknown;
  }

  const std::string name = generic
                               ? generics_.at(generic).name + "<" + listed(table, arguments) + ">"
                               : "fun(" + listed(table, std::span(arguments).first(arguments.size() - 1)) +
                                     "): " + type_name(table, arguments.back());
  const TypeId made = table.add({.kind = TypeKind::data, .arguments = arguments, .name = name});
  instances_[{generic, std::move(arguments)}] = made;
  if (!generic) return made;
  origins_[made] = generic;
  unfilled_.emplace_back(made, generation_ + 1);
  if (are_generics_complete_ && generation_ == 0) fill_instances();
  return made;
}

/// The latest comes first, so that a type which needs ever larger instances soon meets the limit.
void TypeLattice::fill_instances() {
  while (!unfilled_.empty()) {
    const TypeId made = unfilled_.back().first;
    generation_ = unfilled_.back().second;
    unfilled_.pop_back();
    const Substitution variables = arguments_of(made);
    std::vector<ConstructorType> constructors = table[origin(made)].constructors;
    for (ConstructorType& constructor : constructors) {
      for (FieldType& field : constructor.members) field.type = substitute(field.type, variables);
    }
    table[made].constructors = std::move(constructors);
  }
  generation_ = 0;
}

Role TypeLattice::role(TypeId type, std::size_t position) const {
  if (is_function(type)) return position + 1 == table[type].arguments.size() ? Role::result : Role::parameter;
  return kind(type) == TypeKind::data ? generics_.at(origin(type)).roles[position] : Role::content;
}

bool TypeLattice::holds_functions(TypeId type) const {
  for (std::size_t position = 0; position < table[type].arguments.size(); ++position) {
    if (role(type, position) != Role::content || holds_functions(argument(type, position))) return true;
  }
  return false;
}

bool TypeLattice::takes_unknown(TypeId type) const {
  for (std::size_t position = 0; position < table[type].arguments.size(); ++position) {
    const TypeId part = argument(type, position);
    if (role(type, position) == Role::parameter ? mentions(part, TypeKind::unknown) : takes_unknown(part))
      return true;
  }
  return false;
}

bool TypeLattice::raise_roles(TypeId generic, TypeId part, Role around) {
  bool has_changed = false;
  for (std::size_t position = 0; position < table[generic].arguments.size(); ++position) {
    Role& known = generics_.at(generic).roles[position];
    if (argument(generic, position) == part && known < around) {
      known = around;
      has_changed = true;
    }
  }
  for (std::size_t position = 0; position < table[part].arguments.size(); ++position)
    has_changed |= raise_roles(generic, argument(part, position), std::max(around, role(part, position)));
  return has_changed;
}

void TypeLattice::complete_generics() {
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const auto& generic : generics_) {
      for (const ConstructorType& constructor : table[generic.first].constructors) {
        for (const FieldType& field : constructor.members)
          has_changed |= raise_roles(generic.first, field.type, Role::content);
      }
    }
  }
  are_generics_complete_ = true;
  fill_instances();
}

}  // namespace agw::compiler::typing
