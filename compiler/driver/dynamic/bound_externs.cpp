#include "compiler/driver/dynamic/bound_externs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "compiler/driver/dynamic/names.hpp"
#include "compiler/source/wording.hpp"

namespace agw::compiler {

BoundExterns::BoundExterns(std::shared_ptr<const Loaded> grammar, ExternFunctions functions)
    : grammar_(std::move(grammar)), functions_(grammar_->program().externs.size()) {
  for (auto& [name, function] : functions) bind(name, std::move(function));

  std::vector<std::string> missing;
  for (const ExternId id : grammar_->runnable().needed_externs) {
    if (!functions_[id]) missing.push_back(grammar_->program().externs[id].name);
  }
  if (missing.empty()) return;
  throw std::invalid_argument(
      fmt::format("agw: no function is bound to the `extern fun` {}; give one by name, as in "
                  "`grammar.parser({{{{\"{}\", function}}}})`",
                  quoted_list(missing), missing.front()));
}

void BoundExterns::bind(const std::string& name, ExternFunction function) {
  const IdVector<ExternId, Function>& declared = grammar_->program().externs;
  const auto found = std::ranges::find(declared, name, &Function::name);
  if (found == declared.end()) {
    std::vector<std::string> known;
    for (const Function& declaration : declared) known.push_back(declaration.name);
    throw std::invalid_argument(no_such_name("the grammar", "`extern fun`", name, known));
  }
  if (function.arity() && *function.arity() != found->parameters.size()) {
    throw std::invalid_argument(fmt::format("agw: the `extern fun` `{}` has {}, but its function takes {}",
                                            name, counted(found->parameters.size(), "parameter"),
                                            *function.arity()));
  }
  functions_[ExternId(found - declared.begin())] = std::move(function);
}

std::vector<GlobalId> BoundExterns::switches() const {
  std::vector<GlobalId> found;
  for (const ExternId id : functions_.ids()) {
    const GlobalId is_bound = grammar_->program().externs[id].is_bound;
    if (is_bound && functions_[id]) found.push_back(is_bound);
  }
  return found;
}

DynamicType BoundExterns::type(TypeId id) const {
  return {{grammar_, &grammar_->compiled().tables.types}, id};
}

Value BoundExterns::call(ExternId function, std::span<const Value> arguments) const {
  const Function& declaration = grammar_->program().externs[function];
  ExternCall call{{}, type(declaration.result)};
  call.arguments.reserve(arguments.size());
  for (std::size_t position = 0; position < arguments.size(); ++position)
    call.arguments.emplace_back(type(declaration.parameters[position].type), arguments[position]);
  try {
    return functions_[function].value()(call).untyped();
  } catch (const TypeError& error) {
    throw TypeError(fmt::format("{}, in the `extern fun` `{}`", error.what(), declaration.name));
  }
}

}  // namespace agw::compiler
