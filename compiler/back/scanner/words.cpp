#include "compiler/back/scanner/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "compiler/forms/grammar/grammar.hpp"
#include "compiler/front/patterns/spellings.hpp"
#include "runtime/engine/scan/lexicon.hpp"

namespace agw::compiler {
namespace {

struct Word {
  std::vector<std::string> spellings;
  std::vector<WordEntry> entries;
  std::uint32_t kind = 0;
};

struct Words {
  std::vector<Word> in_order;
  std::unordered_map<std::string, std::size_t> by_first_spelling;

  void add(std::vector<std::string> spellings, WordEntry entry) {
    const auto [place, added] = by_first_spelling.try_emplace(spellings.front(), in_order.size());
    if (added) return in_order.push_back({std::move(spellings), {entry}});

    Word& word = in_order[place->second];
    word.entries.push_back(entry);
    for (std::string& spelling : spellings) {
      if (std::find(word.spellings.begin(), word.spellings.end(), spelling) == word.spellings.end()) {
        word.spellings.push_back(std::move(spelling));
      }
    }
  }
};

Words collect_words(const Grammar& grammar, Diagnostics& diagnostics) {
  Words words;
  words.by_first_spelling.reserve(grammar.lexicon.size());
  for (const LexiconEntry& entry : grammar.lexicon) {
    const std::string word = squeeze_spaces(entry.word);
    if (!word.empty()) {
      words.add(spellings_of(word, grammar.ignore_case), {entry.terminal, entry.row});
      continue;
    }
    const Symbol& category = grammar.symbols[entry.terminal];
    diagnostics.error("empty-token", category.span, fmt::format("a word of `{}` is empty", category.name))
        .help(fmt::format("for a word that is not spoken, write the empty production `{} -> ;`",
                          category.name));
  }
  return words;
}

/// All that the scanner can make of the literal, wherever it stands and whatever comes next.
std::vector<std::uint32_t> outcomes_of(const LiteralRule& literal,
                                       std::span<const ByteAutomaton* const> automata,
                                       const ScannerTables& tables) {
  std::vector<std::uint32_t> outcomes;
  for (const ByteAutomaton* automaton : automata) {
    for (const std::string& spelling : literal.spellings) {
      const std::uint32_t outcome = automaton->outcome_of(spelling).literals;
      if (!tables.depends_on_next(outcome)) {
        outcomes.push_back(outcome);
        continue;
      }
      for (const std::uint32_t variant : tables.effect(outcome).by_next) {
        if (variant != ScanOutcome::nothing) outcomes.push_back(variant);
      }
    }
  }
  return outcomes;
}

}  // namespace

void store_words(const Grammar& grammar, std::span<const LiteralRule> literals,
                 std::span<const ByteAutomaton* const> automata, TokenKinds& kinds, ScannerTables& tables,
                 Diagnostics& diagnostics) {
  Words words = collect_words(grammar, diagnostics);
  for (Word& word : words.in_order) {
    std::vector<SymbolId> terminals;
    for (const WordEntry& entry : word.entries) terminals.push_back(entry.terminal);
    word.kind = kinds.kind_of(std::move(terminals));
    Lexicon::write_word(tables.lexicon, word.kind, word.entries, word.spellings);
  }

  std::set<KindUnion> unions;
  for (const LiteralRule& literal : literals) {
    const auto found = words.by_first_spelling.find(squeeze_spaces(literal.spellings.front()));
    if (found == words.by_first_spelling.end()) continue;
    const std::uint32_t word = words.in_order[found->second].kind;
    std::vector<Offer> offers;
    for (const WordEntry& entry : words.in_order[found->second].entries)
      offers.push_back({entry.terminal, {}, grammar.symbols[entry.terminal].span});
    for (const std::uint32_t outcome : outcomes_of(literal, automata, tables))
      unions.insert({outcome, word, kinds.outcome_of(offers, outcome)});
  }
  tables.unions.assign(unions.begin(), unions.end());
}

}  // namespace agw::compiler
