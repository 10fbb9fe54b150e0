// What the expressions of a block can read: children, `self` and `let`s.
#pragma once

#include "compiler/front/check/productions/block.hpp"
#include "compiler/front/typing/scope.hpp"

namespace agw::compiler::check {

/// The block of a branch sees its own `let`s and those of the whole production.
class BlockScope : public Scope {
 public:
  /// Adds the definitions that are read to `reads`.
  BlockScope(Block& block, BranchId branch, Reads& reads)
      : block_(block), draft_(block.draft), branch_(branch), reads_(reads) {}

  Expr member(const std::string& owner, const std::string& member, Span span) override;
  void index_member(const syntax::Name& owner, const syntax::Name& member) override;
  Expr variable(const std::string& name, Span span) override;
  bool holds_function(const std::string& name) const override;
  bool explain(const std::string& name, Span span) override;
  std::vector<std::string> variables() const override;
  std::vector<std::string> owners() const override;

 private:
  Expr read_self(const std::string& member, Span span);
  Expr read_child(const NamedChild& child, const std::string& owner, const std::string& member, Span span);
  void report_lack(const Element& element, const std::string& owner, const std::string& member, Span span);

  Block& block_;
  Draft& draft_;
  BranchId branch_;
  Reads& reads_;
};

/// Types the `let` that this definition belongs to, if there is one and that has not begun. A `let` has the
/// type of its value, so reading one that stands later checks it first. An equation in a branch is treated as
/// a `let`.
void check_let(Block& block, std::uint32_t definition);

/// Reads `text`, `line` and so on. Null if `member` names no place.
Expr read_place(TypeTable& types, const NamedChild& child, const std::string& owner,
                const std::string& member, Span span);

/// `owner.node`. `left` is the symbol of `self`.
Expr read_node(Draft& draft, const NamedChild& child, SymbolId left, const std::string& owner, Span span);

/// Reads an attribute that every element of the child has, with one type.
Expr read_attribute(Block& block, const NamedChild& child, const std::string& attribute, std::string spelling,
                    Span span);

}  // namespace agw::compiler::check
