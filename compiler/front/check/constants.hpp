// Computes what can be known before any input: constants, the values of words, and the settings of tests.
#pragma once

#include <optional>
#include <vector>

#include "agw/detail/evaluate/context.hpp"
#include "compiler/forms/expression/expression.hpp"
#include "compiler/forms/grammar/components.hpp"

namespace agw::compiler::check {

class Constants {
 public:
  /// The program's functions and globals must all be declared.
  Constants(Program& program, Diagnostics& diagnostics);

  /// After an error in the program its expressions must not be run, and `value_of` gives nothing.
  void give_up() { can_evaluate_ = false; }

  /// Replaces the value of each `const` that reads no `param` by its result. Also reports a `param` whose
  /// default has no value.
  void fold_globals();

  /// Whether it reads no child, no `self`, no `param` and no extern function, even through a call.
  bool is_constant(const Expr& expression) const;

  /// The value of a constant expression. Where there is none, reports why at `span`.
  std::optional<Value> value_of(const Expr& expression, Span span);

 private:
  template <class Visitor>
  bool visit_references(const Expr& expression, Visitor see) const;
  void mark_failed(std::uint32_t vertex);

  Program& program_;
  Diagnostics& diagnostics_;
  Context context_;
  bool can_evaluate_ = true;

  /// For each global, and after them each function, those whose bodies use it. The next two are indexed
  /// alike.
  Graph users_;
  std::vector<bool> varies_;
  std::vector<bool> failed_;  ///< It rests on a constant whose failure has been reported.
};

}  // namespace agw::compiler::check
