#include <algorithm>

#include "compiler/front/check/productions/block.hpp"
#include "compiler/front/check/words/lexicon.hpp"
#include "runtime/base/text/plain.hpp"

namespace agw::compiler::check {
namespace {

bool is_constant(const Production& production, const Constants& constants) {
  return production.right.conditions.empty() && production.definitions.size() == production.results.size() &&
         std::all_of(production.definitions.begin(), production.definitions.end(),
                     [&](const Definition& definition) { return constants.is_constant(definition.value); });
}

/// Nothing after an error.
std::optional<std::vector<WordValue>> values_of(Draft& draft, const Production& production,
                                                Constants& constants) {
  std::vector<WordValue> values;
  for (std::size_t position = 0; position < production.results.size(); ++position) {
    const Expr& expression = production.definitions[production.results[position]].value;
    const auto value =
        constants.value_of(expression, expression->span.file ? expression->span : production.span);
    if (!value) continue;
    values.push_back(
        literal_value(draft, draft.grammar.symbols[production.left].attributes[position], *value));
  }
  if (values.size() < production.results.size()) return std::nullopt;
  return values;
}

LexiconEntry check_block(Draft& draft, SymbolId category, const syntax::LexiconEntry& written,
                         Constants& constants, WordTerminals& terminals) {
  // A word has no name and no attribute that its block could read, so the block is checked with no child.
  const Span words{written.span.file, written.words.front().span.begin, written.words.back().span.end};
  const std::size_t errors = draft.diagnostics.error_count();
  Production production = check_alternative(draft, category, {.span = words, .block = written.block});

  if (draft.diagnostics.error_count() == errors && is_constant(production, constants)) {
    if (const auto values = values_of(draft, production, constants)) {
      std::vector<const WordValue*> pointers;
      for (const WordValue& value : *values) pointers.push_back(&value);
      return terminals.shared_entry(category, pointers, words);
    }
  }
  return terminals.own_entry(std::move(production));
}

void add_word(Draft& draft, LexiconEntry entry, const syntax::String& word) {
  entry.word = without_padding(word.text);
  if (entry.word.empty()) {
    draft.diagnostics.error("empty-word", word.span, "a word cannot be empty")
        .help("for a category that can be silent, add an empty production: `Category -> ;`");
    return;
  }
  draft.grammar.lexicon.push_back(std::move(entry));
}

}  // namespace

void check_inline_lexicons(Draft& draft, Constants& constants, WordTerminals& terminals) {
  for (const SourceModule& module : draft.modules) {
    for (const syntax::LexiconDeclaration& lexicon : module.syntax.lexicons) {
      const SymbolId category = draft.find_symbol(lexicon.category.text);
      for (const syntax::LexiconEntry& written : lexicon.entries) {
        const LexiconEntry entry = check_block(draft, category, written, constants, terminals);
        for (const syntax::String& word : written.words) add_word(draft, entry, word);
      }
    }
  }
}

}  // namespace agw::compiler::check
