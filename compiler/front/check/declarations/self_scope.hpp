// What `label` and `editor` declarations can read: every attribute of `self`, but no child.
#pragma once

#include "compiler/front/check/draft.hpp"
#include "compiler/front/typing/scope.hpp"

namespace agw::compiler::check {

class SelfScope : public Scope {
 public:
  /// `reader` is for messages, as in "a label".
  SelfScope(Draft& draft, SymbolId symbol, const char* reader);

  Expr member(const std::string& owner, const std::string& member, Span span) override;
  void index_member(const syntax::Name& owner, const syntax::Name& member) override;
  bool explain(const std::string& name, Span span) override;
  std::vector<std::string> owners() const override { return {"self"}; }

 private:
  Draft& draft_;
  SymbolId symbol_;
  const char* reader_;
  std::vector<AttributeId> slots_;
};

}  // namespace agw::compiler::check
