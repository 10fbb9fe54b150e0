// Types as they are written. Parentheses around a single type leave no trace.
#pragma once

#include <vector>

#include "compiler/front/syntax/name.hpp"

namespace agw::compiler::syntax {

struct Type {
  enum class Kind {
    named,     ///< `int`, `Ast`, `map<K, V>`: `name`, and any `arguments`.
    tuple,     ///< `(A, B)`: two or more `arguments`.
    optional,  ///< `T?`: one argument.
    function,  ///< `fun(A, B): R`: the `arguments` are the parameters, and then the result.
  };

  Span span;
  Kind kind = Kind::named;
  Name name;
  std::vector<Type> arguments;
};

}  // namespace agw::compiler::syntax
