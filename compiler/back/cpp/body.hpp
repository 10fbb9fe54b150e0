// Writes the statements of one C++ function: an action, a `fun`, or the value of a global.
//
// body.cpp has the statements and the variables, and body_terms.cpp has the expressions.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "compiler/back/cpp/unit.hpp"
#include "compiler/forms/actions/last_reads.hpp"

namespace agw::compiler::emit {

struct Routine {
  std::string parameters;  ///< As they stand between the parentheses.
  std::string statements;
};

/// Each writes one function, and is used up by that.
class Body {
 public:
  explicit Body(Unit& unit) : unit_(unit), names_({}, &unit.names) {}

  Routine of_action(const Action& action);
  /// The step function, if it has one.
  Routine of_function(FunctionId function);
  Routine of_global(const Global& global);

 private:
  struct Variable {
    std::string name;
    std::string type;
    std::size_t mark = std::string::npos;  ///< Of its definition, if that is in `out_`.
    bool may_be_const = false;             ///< It owns its value, and nothing has moved that.
    bool read = false;
    bool owns = false;  ///< It is no reference, so its last read may move it.
  };
  struct Binding {
    std::uint32_t local;
    std::size_t variable;
  };
  /// Where `finish` returns to.
  struct Exit {
    std::string type;
    bool from_function = false;  ///< Not from a lambda or a global, so a call there is a tail call.
  };

  // Statements.
  void check(const Statement& condition);
  void store(const Expr& output, std::size_t position);
  void finish(const Expr& whole, const Exit& exit);
  /// For a chain of `&&` or of `||`: writes an early return for each operand but the last, and gives the
  /// last.
  Expr finish_chain(const Expr& junction, const Exit& exit);
  void tail_call(const Expression& call, const Exit& exit);
  void repeat_with(const std::vector<Expr>& arguments);
  Term fold(const Expression& loop);
  /// A variable that a lambda with several returns initialises.
  void define_by_lambda(const std::string& name, const Expr& choice);
  /// Whether the expression would open blocks where C++ compilers allow few more.
  bool is_too_deep(const Expr& expression) const;
  /// A call of a lambda that stands at the top of the function, and takes the variables that it reads.
  Term hoisted(const Expr& expression);
  /// Writes the qualifiers of the variables from `first` on, now that all their uses are known.
  void qualify_variables(std::size_t first);
  std::string take_statements();

  // Variables.
  void define(std::uint32_t local, std::string_view spelling, const Expr& value);
  void define_as(std::uint32_t local, std::string_view spelling, const std::string& type, const Term& value);
  void bind(std::uint32_t local, Variable variable);
  Variable& variable(std::uint32_t local);
  Term temporary(const Term& value, const Expression& origin);
  /// Something outside the function, under the name that the grammar has for it.
  Term named(const std::string& place, const Expression& leaf);
  std::string context();
  std::string frame();

  // Expressions. Each may write statements, and its text must then be written exactly once.
  Term term(const Expr& expression);
  Term term_of_node(const Expr& expression);
  /// As a Value or a view. It does not unbox what is boxed already.
  Term value(const Expr& expression);
  /// Like `value`, for a place that keeps it. The last read of an action's input takes it from the frame.
  Term kept_value(const Expr& expression);
  /// Whether it is the last read of an action's input, and worth taking.
  bool is_spent_input(const Expr& expression) const;
  Term test(const Expr& expression, bool sense = true);
  /// Terms that can be evaluated in any order.
  std::vector<Term> operands(const std::vector<Expr>& expressions, Term (Body::*form)(const Expr&));
  Term choice(const Expr& expression);
  Term apply(const Expression& application);
  Term apply_to_doubles(const Expression& application, std::string_view pattern);
  Term construct(const Expression& record);
  Term field(const Expression& access);
  Term call(std::string_view caller, const Expression& call);
  Term extern_call(const Expression& call);
  std::vector<std::string> arguments(const Function& function, const Expression& call);
  Term from_input(const Expression& place);
  Term from_tree(const Expression& query);
  std::string offsets(const Expression& place);
  /// The Value that a kept, incoming or global leaf reads. Empty for any other expression.
  std::string place_of(const Expression& leaf);
  /// The value of a global if it is known and takes no memory, or else the expression itself.
  const Expr& inlined(const Expr& expression) const;

  const std::string& type_of(const Expression& expression) const {
    return unit_.spelling.type(expression.type);
  }

  Unit& unit_;
  Names names_;
  FunctionId function_;
  LastReads last_reads_;
  Writer prelude_;
  Writer out_;
  std::vector<Variable> variables_;                                   ///< The parameters come first.
  std::vector<Binding> scope_;                                        ///< The innermost is the last.
  std::map<std::pair<std::string, std::string>, std::string> named_;  ///< By place and type.
  bool reads_context_ = false;
  bool reads_frame_ = false;
};

}  // namespace agw::compiler::emit
