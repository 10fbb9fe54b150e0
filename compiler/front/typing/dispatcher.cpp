#include "compiler/front/typing/dispatcher.hpp"

#include <fmt/core.h>

namespace agw::compiler::typing {

Dispatcher::Dispatcher(Environment& environment, TypeId type) : program_(environment.program), type_(type) {
  const TypeId result = environment.types.result_of(type);
  parameters_.push_back(fresh_local(program_, "function", type));
  for (const TypeId parameter : environment.types.parameters_of(type))
    parameters_.push_back(fresh_local(program_, "argument", parameter));

  Function function{.name = "call of " + program_.types[type].name,
                    .result = result,
                    .body = build::fail(result, "no function has this type"),
                    .dispatches = true};
  for (const Local& parameter : parameters_)
    function.parameters.push_back({parameter.name, parameter.type, parameter.number});
  function_ = program_.functions.add(std::move(function));
}

std::string Dispatcher::claim_name(const std::string& name, const std::string& owner) {
  if (name.empty()) return fmt::format("{}#{}", owner, ++name_counts_[owner + "#"]);
  std::string unique = name;
  while (name_counts_[unique]++ > 0) unique += '\'';
  return unique;
}

std::uint32_t Dispatcher::add(const std::string& name, const std::vector<FieldType>& captures,
                              FunctionId code) {
  const auto tag = static_cast<std::uint32_t>(program_.types[type_].constructors.size());
  program_.types[type_].constructors.push_back({name, captures});
  program_.function_values[type_].push_back(code);

  std::vector<Expr> arguments;
  for (std::uint32_t position = 0; position < captures.size(); ++position) {
    const FieldType& capture = captures[position];
    arguments.push_back(
        build::field(build::local(parameters_.front()), position, capture.type, capture.name));
  }
  for (std::size_t position = 1; position < parameters_.size(); ++position)
    arguments.push_back(build::local(parameters_[position]));

  Run run{tag, 1, build::call(code, program_.functions[function_].result, std::move(arguments), name)};
  for (; !runs_.empty() && runs_.back().size == run.size; runs_.pop_back()) run = joined(runs_.back(), run);
  runs_.push_back(run);
  for (auto early = runs_.rbegin() + 1; early != runs_.rend(); ++early) run = joined(*early, run);
  program_.functions[function_].body = run.choice;
  return tag;
}

/// Records are ordered by their tags first, and one without members is not above any other of its tag.
Dispatcher::Run Dispatcher::joined(const Run& early, const Run& late) const {
  const Expr value = build::local(parameters_.front());
  const Expr is_early = early.size == 1 ? build::has_tag(program_.types, value, early.first)
                                        : build::apply("is_less", scalar_type(TypeKind::boolean),
                                                       {value, build::record(type_, late.first, {})});
  return {early.first, early.size + late.size, build::conditional(is_early, early.choice, late.choice)};
}

}  // namespace agw::compiler::typing
