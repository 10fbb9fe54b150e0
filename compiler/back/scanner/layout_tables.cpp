#include "compiler/back/scanner/layout_tables.hpp"

#include <algorithm>

namespace agw::compiler {

bool has_layout(const Grammar& grammar) {
  return std::any_of(grammar.symbols.begin(), grammar.symbols.end(),
                     [](const Symbol& symbol) { return symbol.kind == SymbolKind::newline; });
}

void store_layout(const Grammar& grammar, TokenKinds& kinds, ScannerTables& tables) {
  if (!has_layout(grammar)) return;
  LayoutTables& layout = tables.layout;
  for (const SymbolId id : grammar.symbols.ids()) {
    const SymbolKind kind = grammar.symbols[id].kind;
    if (kind == SymbolKind::newline) layout.newline = kinds.kind_of({id});
    if (kind == SymbolKind::indent) layout.indent = kinds.kind_of({id});
    if (kind == SymbolKind::dedent) layout.dedent = kinds.kind_of({id});
  }
  for (const std::vector<SymbolId>& terminals : tables.kinds) {
    Bracket& bracket = layout.brackets.emplace_back();
    for (const SymbolId terminal : terminals) bracket = std::max(bracket, grammar.symbols[terminal].bracket);
  }
  const auto opens_block = [&](SymbolId terminal) { return grammar.symbols[terminal].opens_block; };
  for (std::uint32_t kind = 0; kind < tables.kinds.size(); ++kind) {
    if (std::ranges::any_of(tables.kinds[kind], opens_block)) layout.openers.push_back(kind);
  }
}

}  // namespace agw::compiler
