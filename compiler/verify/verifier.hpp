// What the verifiers share: the report of a fault, and the checks of expressions.
#pragma once

#include <functional>
#include <string_view>
#include <unordered_set>

#include "compiler/verify/verify.hpp"

namespace agw::compiler {

class Verifier {
 public:
  explicit Verifier(std::string_view form) : form_(form) {}

  /// Names the part that the next checks are about, such as rule 3.
  void look_at(std::string_view part, std::size_t number);
  /// `fault` says what is wrong if it does not hold.
  void require(bool holds, std::string_view fault) const;

 private:
  std::string_view form_;
  std::string_view part_;
  std::size_t number_ = 0;
};

/// Whether the id is that of an element of the table.
template <class Key, class Table>
bool is_in(Key id, const Table& table) {
  return id.index < table.size();
}

class ExpressionVerifier : public Verifier {
 public:
  /// Whether a read is of a kind that the form has, and refers to something that is there.
  using MayRead = std::function<bool(const Expression&)>;

  ExpressionVerifier(std::string_view form, const Program& program) : Verifier(form), program_(program) {}

  /// The types, functions and globals.
  void check_program();
  /// Without `may_read`, it may read only locals and globals.
  void check(const Expr& expression, const MayRead& may_read = {});
  /// The test of a condition, and its message if it has one.
  void check_condition(const Expr& test, const Expr& message, const MayRead& may_read);
  /// As `check`, with these locals in scope.
  void check_with(const std::vector<std::uint32_t>& locals, const Expr& expression,
                  const MayRead& may_read = {});

  /// For locals whose scope is more than one expression.
  void bind(std::uint32_t local) { bound_.insert(local); }
  void unbind(std::uint32_t local) { bound_.erase(bound_.find(local)); }

 private:
  /// Checks what the node itself refers to, and gives the number of operands that it must have.
  std::size_t check_node(const Expression& node, const MayRead& may_read) const;

  const Program& program_;
  std::unordered_multiset<std::uint32_t> bound_;
};

}  // namespace agw::compiler
