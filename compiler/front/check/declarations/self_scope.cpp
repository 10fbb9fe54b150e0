#include "compiler/front/check/declarations/self_scope.hpp"

#include <fmt/core.h>

#include "compiler/front/check/productions/block_scope.hpp"

namespace agw::compiler::check {

SelfScope::SelfScope(Draft& draft, SymbolId symbol, const char* reader)
    : draft_(draft), symbol_(symbol), reader_(reader), slots_(draft.grammar.symbols[symbol].attributes) {
  const std::vector<AttributeId>& inherited = draft.grammar.symbols[symbol].inherited;
  slots_.insert(slots_.end(), inherited.begin(), inherited.end());
}

Expr SelfScope::member(const std::string& owner, const std::string& member, Span span) {
  if (owner != "self") return nullptr;
  for (std::uint32_t slot = 0; slot < slots_.size(); ++slot) {
    const Attribute& attribute = draft_.grammar.attributes[slots_[slot]];
    if (attribute.name != member) continue;
    draft_.attribute_is_read[slots_[slot]] = true;
    draft_.read_through_self.emplace(symbol_, slots_[slot]);
    return build::defined(slot, {attribute.type, member, span});
  }
  if (draft_.may_hide_place(member)) return draft_.typer.invalid();
  if (Expr place = read_place(draft_.grammar.program.types, {self_name}, owner, member, span)) return place;
  draft_.report_missing_attribute(symbol_, member, span);
  return draft_.typer.invalid();
}

void SelfScope::index_member(const syntax::Name& /*owner*/, const syntax::Name& member) {
  draft_.index_attribute(symbol_, member);
}

bool SelfScope::explain(const std::string& name, Span span) {
  const bool is_attribute = draft_.find_attribute(symbol_, name) || draft_.find_inherited(symbol_, name);
  if (!is_attribute && name != "self" && !draft_.find_symbol(name)) return false;
  draft_.diagnostics
      .error("bare-attribute", span, fmt::format("{} cannot read `{}` by itself", reader_, name))
      .help(is_attribute ? fmt::format("write `self.{}`", name)
                         : "it reads only the attributes of `self`; put a text between quotes");
  return true;
}

}  // namespace agw::compiler::check
