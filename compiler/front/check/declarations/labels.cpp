#include "compiler/front/check/declarations/labels.hpp"

#include <fmt/core.h>

#include "compiler/forms/expression/build.hpp"
#include "compiler/front/check/declarations/symbol_sets.hpp"
#include "compiler/front/check/productions/block_scope.hpp"

namespace agw::compiler::check {
namespace {

/// The expressions of a `label` declaration can read every attribute of `self`, but no child.
class LabelScope : public Scope {
 public:
  LabelScope(Draft& draft, SymbolId symbol) : draft_(draft), symbol_(symbol) {
    const Symbol& labelled = draft.grammar.symbols[symbol];
    slots_ = labelled.attributes;
    slots_.insert(slots_.end(), labelled.inherited.begin(), labelled.inherited.end());
  }

  Expr member(const std::string& owner, const std::string& member, Span span) override {
    if (owner != "self") return nullptr;
    for (std::uint32_t slot = 0; slot < slots_.size(); ++slot) {
      const Attribute& attribute = draft_.grammar.attributes[slots_[slot]];
      if (attribute.name != member) continue;
      draft_.attribute_is_read[slots_[slot]] = true;
      return build::defined(slot, {attribute.type, member, span});
    }
    if (draft_.may_hide_place(member)) return draft_.typer.invalid();
    if (Expr place = read_place(draft_.grammar.program.types, {self_name}, owner, member, span)) return place;
    draft_.report_missing_attribute(symbol_, member, span);
    return draft_.typer.invalid();
  }

  void index_member(const syntax::Name& /*owner*/, const syntax::Name& member) override {
    draft_.index_attribute(symbol_, member);
  }

  bool explain(const std::string& name, Span span) override {
    const bool is_attribute = draft_.find_attribute(symbol_, name) || draft_.find_inherited(symbol_, name);
    if (!is_attribute && name != "self" && !draft_.find_symbol(name)) return false;
    draft_.diagnostics.error("bare-attribute", span, fmt::format("a label cannot read `{}` by itself", name))
        .help(is_attribute ? fmt::format("write `self.{}`", name)
                           : "it reads only the attributes of `self`; put a text between quotes");
    return true;
  }

  std::vector<std::string> owners() const override { return {"self"}; }

 private:
  Draft& draft_;
  SymbolId symbol_;
  std::vector<AttributeId> slots_;
};

Label check_label(Draft& draft, const syntax::LabelDeclaration& declaration, SymbolId symbol) {
  TypeTable& types = draft.grammar.program.types;
  LabelScope scope(draft, symbol);
  const Expr name = build::string(types, draft.grammar.symbols[symbol].name);
  Label label{build::some(types, name), build::none(types, name->type), declaration.span};

  if (declaration.text) label.text = draft.typer.check(*declaration.text, label.text->type, scope);
  if (declaration.index) label.index = draft.typer.infer(*declaration.index, scope);
  if (types[label.index->type].kind != TypeKind::option) label.index = build::some(types, label.index);
  return label;
}

void declare_label(Draft& draft, const syntax::LabelDeclaration& declaration) {
  for (const Target& target : resolve_targets(draft, declaration.symbols).nonterminals) {
    const std::size_t errors = draft.diagnostics.error_count();
    Symbol& symbol = draft.grammar.symbols[target.symbol];
    if (symbol.label) {
      draft.diagnostics
          .error("duplicate-label", target.span, fmt::format("`{}` already has a label", symbol.name))
          .note(symbol.label->span, "it is declared here")
          .help("give the text and the index in one declaration: `label NP = \"NP\" index self.chain;`");
    } else {
      symbol.label = check_label(draft, declaration, target.symbol);
    }
    // The other symbols would repeat the error.
    if (draft.diagnostics.error_count() > errors) return;
  }
}

}  // namespace

void declare_labels(Draft& draft) {
  for (const SourceModule& module : draft.modules) {
    for (const auto& declaration : module.syntax.labels) declare_label(draft, declaration);
  }
}

}  // namespace agw::compiler::check
