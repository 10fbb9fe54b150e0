// Rewrites function values into records, and their calls into calls of dispatchers (Reynolds 1972).
//
// Each function type has its own constructors, so a value can be made or called only where its type has no
// variables. A generic function that does either, itself or through another, is therefore a *template*: it is
// copied for each choice of its variables. Every other generic function is compiled once.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "compiler/front/typing/dispatcher.hpp"

namespace agw::compiler::typing {

class Defunctionaliser {
 public:
  explicit Defunctionaliser(Environment& environment)
      : environment_(environment), types_(environment.types) {}

  /// For the globals and the functions, once they all have their bodies.
  void rewrite_declarations();

  /// The expression without `lambda` and `value_call`. The program gets all the functions that it needs.
  /// An expression may be rewritten again as a part of another.
  Expr rewrite_root(const Expr& expression);

 private:
  /// Where an expression stands.
  struct Setting {
    std::string owner;  ///< The function or constant, after which its unnamed function values are called.
    Substitution variables;
    std::size_t generation = 0;  ///< The number of templates through which it has been reached.
  };

  /// A function whose body is still to be rewritten.
  struct Job {
    FunctionId function;
    Expr body;
    Setting setting;
  };

  /// Equal for two function values that share a constructor. Of one that has no name, the number of its
  /// lambda and the variables tell; of any other, the name and the types.
  using ValueKey = std::tuple<TypeId, std::string, std::vector<TypeId>, std::size_t, Substitution>;

  void take_new_functions();
  void finish_jobs();
  Expr rewritten(const Expr& expression, const Setting& setting);
  Expr rewritten_node(const Expr& node, const Setting& setting);
  std::uint32_t tag_of(const Expression& value, const Setting& setting);
  FunctionId instance_for(const Expression& call, const Setting& setting);
  FunctionId add_copy(Function function, Setting setting);
  Dispatcher& dispatcher_of(TypeId type);

  Environment& environment_;
  TypeLattice& types_;
  std::size_t functions_seen_ = 0;
  std::deque<Job> jobs_;
  std::map<FunctionId, Expr> templates_;  ///< Their bodies. In the program they only fail.
  std::map<std::pair<FunctionId, Substitution>, FunctionId> instances_;
  std::map<TypeId, Dispatcher> dispatchers_;
  std::map<ValueKey, std::uint32_t> tags_;
  bool has_run_away_ = false;
};

}  // namespace agw::compiler::typing
