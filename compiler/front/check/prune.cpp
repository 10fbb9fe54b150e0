#include "compiler/front/check/prune.hpp"

#include "compiler/front/check/usage.hpp"

namespace agw::compiler::check {
namespace {

using NewIds = IdVector<SymbolId, SymbolId>;

/// Removes productions, and returns the symbols that are still needed.
std::vector<bool> prune_productions(Draft& draft, const std::vector<bool>& reachable) {
  Grammar& grammar = draft.grammar;
  std::vector<bool> kept(grammar.symbols.size());
  for (const SymbolId id : grammar.symbols.ids())
    kept[id.index] = reachable[id.index] || draft.facts[id].in_main;

  std::erase_if(grammar.productions, [&](const Production& production) {
    if (reachable[production.left.index] || grammar.symbols[production.left].guard) return false;
    bool is_own = production.span.file == draft.main().file;
    for_each_symbol(production.right, [&](SymbolId used) {
      const SymbolKind kind = grammar.symbols[used].kind;
      is_own &= kept[used.index] || kind == SymbolKind::literal || kind == SymbolKind::word ||
                grammar.symbols[used].guard.has_value();
    });
    return !is_own;
  });

  for (const Production& production : grammar.productions) {
    for_each_symbol(production.right, [&](SymbolId used) { kept[used.index] = true; });
  }
  // The empty production of a `~` or a `%not` stays only if a production that uses it does.
  std::erase_if(grammar.productions,
                [&](const Production& production) { return !kept[production.left.index]; });
  return kept;
}

void renumber(Sequence& sequence, const NewIds& new_ids) {
  for (Element& element : sequence.elements) {
    if (element.symbol) element.symbol = new_ids[element.symbol];
    if (element.separator) element.separator = new_ids[element.separator];
    for (Sequence& branch : element.branches) renumber(branch, new_ids);
  }
}

void prune_lexicon(Grammar& grammar, const NewIds& new_ids) {
  std::erase_if(grammar.lexicon, [&](const LexiconEntry& entry) { return !new_ids[entry.terminal]; });

  std::vector<LexiconRow> rows;
  std::vector<std::optional<std::uint32_t>> new_rows(grammar.rows.size());
  for (LexiconEntry& entry : grammar.lexicon) {
    std::optional<std::uint32_t>& row = new_rows[entry.row];
    if (!row) {
      row = static_cast<std::uint32_t>(rows.size());
      rows.push_back(std::move(grammar.rows[entry.row]));
    }
    entry.row = *row;
    entry.terminal = new_ids[entry.terminal];
  }
  grammar.rows = std::move(rows);
}

}  // namespace

void prune_imports(Draft& draft, const std::vector<bool>& reachable) {
  Grammar& grammar = draft.grammar;
  const std::vector<bool> kept = prune_productions(draft, reachable);

  IdVector<SymbolId, Symbol> symbols;
  symbols.reserve(grammar.symbols.size());
  NewIds new_ids(grammar.symbols.size());
  for (const SymbolId id : grammar.symbols.ids()) {
    if (kept[id.index]) new_ids[id] = symbols.add(std::move(grammar.symbols[id]));
  }
  grammar.symbols = std::move(symbols);

  for (Symbol& symbol : grammar.symbols) {
    if (!symbol.guard) continue;
    for (SymbolId& token : symbol.guard->excluded) token = new_ids[token];
    std::erase(symbol.guard->excluded, SymbolId());
  }
  if (grammar.start) grammar.start = new_ids[grammar.start];
  for (SymbolId& start : grammar.starts) start = new_ids[start];
  for (Test& test : grammar.tests) {
    if (test.start) test.start = new_ids[test.start];
  }
  for (Production& production : grammar.productions) {
    production.left = new_ids[production.left];
    renumber(production.right, new_ids);
  }
  prune_lexicon(grammar, new_ids);
}

}  // namespace agw::compiler::check
