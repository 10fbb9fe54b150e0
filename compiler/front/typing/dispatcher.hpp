// The values of one function type: a constructor for each, and the function that calls any of them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "compiler/front/typing/environment.hpp"

namespace agw::compiler::typing {

class Dispatcher {
 public:
  /// Adds the function to the program. The type has no variables.
  Dispatcher(Environment& environment, TypeId type);

  /// Takes the value, and then the arguments.
  FunctionId function() const { return function_; }

  /// A name that no other value of the type has: `len`, then `len'`; for those without one, `owner#1`.
  std::string claim_name(const std::string& name, const std::string& owner);

  /// Gives the tag of a new value. `code` takes its `captures`, and then the arguments. Constants are
  /// computed while values are still being added, so the dispatcher is complete after each.
  std::uint32_t add(const std::string& name, const std::vector<FieldType>& captures, FunctionId code);

 private:
  /// The choice among the values from the tag `first` on.
  struct Run {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
    Expr choice;
  };

  Run joined(const Run& early, const Run& late) const;

  Program& program_;
  TypeId type_;
  FunctionId function_;
  std::vector<Local> parameters_;
  std::vector<Run> runs_;  ///< Their sizes are falling powers of two, so the choice stays shallow.
  std::map<std::string, std::size_t> name_counts_;
};

}  // namespace agw::compiler::typing
