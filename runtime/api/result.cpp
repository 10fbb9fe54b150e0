#include "agw/result.hpp"

#include <stdexcept>

#include "runtime/forest/forest.hpp"

namespace agw::detail {

UntypedResult::UntypedResult(const Tables& tables, Input input, Outcome outcome)
    : tables_(&tables),
      input_(std::move(input)),
      accepted_(outcome.accepted()),
      outcome_(std::move(outcome)) {}

const Error& UntypedResult::error() const& {
  if (outcome_.errors.empty()) throw std::logic_error("agw: error() was called on a result with no error");
  return outcome_.errors.front();
}

std::shared_ptr<const Forest> UntypedResult::forest() const {
  if (outcome_.forest == nullptr ? accepted_ : outcome_.forest->trace.has_value()) {
    throw std::logic_error(
        "agw: no forest was recorded; set `parser.options().forest = true` before parsing");
  }
  return outcome_.forest;
}

std::shared_ptr<const Forest> UntypedResult::recorded() const {
  if (accepted_ && outcome_.forest == nullptr) {
    throw std::logic_error(
        "agw: no syntax tree was recorded; set `parser.options().syntax_tree = true` before parsing");
  }
  return outcome_.forest;
}

TreeCount UntypedResult::count() const {
  return accepted_ ? count_trees(*forest()) : TreeCount{};
}

Trees UntypedResult::nearest_trees() const {
  return {outcome_.why ? outcome_.why->forest : nullptr, *tables_, input_};
}

Trees UntypedResult::trees() const {
  return {forest(), *tables_, input_};
}

}  // namespace agw::detail
