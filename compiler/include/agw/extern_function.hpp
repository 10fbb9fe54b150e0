// The C++ function that stands for an `extern fun` of a grammar that was loaded at run time.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "agw/dynamic_value.hpp"
#include "agw/limits.hpp"

namespace agw {

struct ExternCall {
  std::vector<DynamicValue> arguments;
  DynamicType result_type;
};

/// Made from a `std::function`, a lambda or a function. That takes either one ExternCall, or the arguments as
/// types that `DynamicValue::as` gives. It returns anything that `DynamicType::make` takes.
///
/// Throwing Failure fails the equation. Any other exception leaves through `parse`, as the TypeError for a
/// wrong argument or result does.
class ExternFunction {
 public:
  template <class Callable>
  requires(!std::same_as<Callable, ExternFunction>) ExternFunction(Callable callable) {
    if constexpr (std::invocable<Callable&, const ExternCall&>) {
      run_ = [callable = std::move(callable)](const ExternCall& call) mutable {
        return call.result_type.make(callable(call));
      };
    } else {
      adapt(std::function(std::move(callable)));
    }
  }

  DynamicValue operator()(const ExternCall& call) const { return run_(call); }

  /// How many arguments it takes. Absent if it takes an ExternCall.
  std::optional<std::size_t> arity() const { return arity_; }

 private:
  template <class Plain, class... Parameters>
  void adapt(std::function<Plain(Parameters...)> function) {
    arity_ = sizeof...(Parameters);
    run_ = [function = std::move(function)](const ExternCall& call) {
      return call.result_type.make(spread(function, call, std::index_sequence_for<Parameters...>()));
    };
  }

  template <class Plain, class... Parameters, std::size_t... positions>
  static Plain spread(const std::function<Plain(Parameters...)>& function,
                      [[maybe_unused]] const ExternCall& call, std::index_sequence<positions...>) {
    return function(call.arguments.at(positions).template as<std::remove_cvref_t<Parameters>>()...);
  }

  std::function<DynamicValue(const ExternCall&)> run_;
  std::optional<std::size_t> arity_;
};

/// By the names in the grammar.
using ExternFunctions = std::map<std::string, ExternFunction>;

}  // namespace agw
