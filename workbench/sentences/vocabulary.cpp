#include "workbench/sentences/vocabulary.hpp"

#include <algorithm>
#include <map>
#include <sstream>

#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::workbench {
namespace {

constexpr std::size_t varied_texts_per_kind = 24;
constexpr std::size_t changes_per_kind = 400;

bool has_letter(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size(); offset += decode_utf8(text, offset).length) {
    if (is_letter(decode_utf8(text, offset).code)) return true;
  }
  return false;
}

/// Inserts one ASCII character, or puts it in the place of another.
std::string changed(std::string text, Dice& dice) {
  constexpr std::string_view characters = "abcdefghijklmnopqrstuvwxyzABCXYZ01234567890123456789_.+-";
  std::size_t offset = dice.below(text.size() + 1);
  while (offset < text.size() && is_continuation_byte(text[offset])) ++offset;
  const bool replaces = dice.one_in(2) && offset < text.size();
  const std::size_t length = replaces ? decode_utf8(text, offset).length : 0;
  return text.replace(offset, length, 1, dice.one_of(characters));
}

}  // namespace

Vocabulary::Vocabulary(const Compiled& compiled, const Samples& samples,
                       const std::vector<std::string>* listed)
    : tables_(compiled.tables), samples_(samples), narrows_lexicon_(listed != nullptr) {
  if (listed != nullptr) {
    for (const std::string& line : *listed) add_listed(line);
  }

  // Where letter case is free, a literal is spelled as its author has it.
  for (const Symbol& symbol : compiled.grammar.symbols) {
    if (symbol.kind != SymbolKind::literal) continue;
    for (const Token& token : tokens_of(symbol.spelling)) {
      if (has_role(token, SymbolRole::literal)) add(symbol.spelling, token, false);
    }
  }
  for (const Sample& sample : samples.all()) {
    if (sample.text.empty()) add(sample.text, {.kind = sample.kind}, true);
    for (const Token& token : tokens_of(sample.text)) {
      if (token.kind == sample.kind) add(sample.text, token, false);
    }
  }
}

/// One for each mode in which the text is a token.
std::vector<Token> Vocabulary::tokens_of(const std::string& text) const {
  std::vector<Token> tokens;
  for (std::uint32_t mode = 0; mode < tables_.scanner.modes.size() && !text.empty(); ++mode) {
    if (const std::optional<Token> token = samples_.scan_alone(text, mode)) tokens.push_back(*token);
  }
  return tokens;
}

bool Vocabulary::has_role(const Token& token, SymbolRole role) const {
  return std::ranges::any_of(tables_.scanner.kinds[token.kind],
                             [&](SymbolId terminal) { return tables_.symbols[terminal].role == role; });
}

/// A line is one token, such as `guinea pigs`, or else several with spaces between them.
void Vocabulary::add_listed(const std::string& line) {
  if (add_as_listed(line)) return;
  std::istringstream pieces(line);
  for (std::string piece; pieces >> piece;) {
    if (add_as_listed(piece)) continue;
    if (piece.starts_with('#')) return;
    unknown_.push_back(piece);
  }
}

bool Vocabulary::add_as_listed(const std::string& text) {
  const std::vector<Token> tokens = tokens_of(text);
  for (const Token& token : tokens) {
    add(text, token, true);
    if (token.word != Token::no_word) continue;
    if (has_role(token, SymbolRole::literal)) {
      narrows_literals_ = narrows_literals_ || has_letter(text);
    } else {
      const std::vector<SymbolId>& patterns = tables_.scanner.kinds[token.kind];
      narrowed_patterns_.insert(patterns.begin(), patterns.end());
    }
  }
  return !tokens.empty();
}

bool Vocabulary::is_left_out(const std::string& text, SymbolId terminal) const {
  const SymbolRole role = tables_.symbols[terminal].role;
  if (role == SymbolRole::word) return narrows_lexicon_;
  if (role == SymbolRole::literal) return narrows_literals_ && has_letter(text);
  return narrowed_patterns_.contains(terminal);
}

void Vocabulary::add(const std::string& text, const Token& token, bool is_listed) {
  Word word{text, token.kind};
  for (const SymbolId terminal : tables_.scanner.kinds[token.kind]) {
    if (tables_.symbols[terminal].role != SymbolRole::word) word.entries.push_back({terminal});
  }
  for (const WordEntry entry : tables_.scanner.entries(token)) word.entries.push_back(entry);
  std::erase_if(word.entries,
                [&](WordEntry entry) { return !is_listed && is_left_out(text, entry.terminal); });

  const bool has_one_spelling = token.word != Token::no_word || has_role(token, SymbolRole::literal);
  if (!word.entries.empty() && known_.emplace(token.kind, token.word, has_one_spelling ? "" : text).second)
    words_.add(std::move(word));
}

void Vocabulary::offer(const std::string& text, const std::function<bool(SymbolId)>& wanted) {
  for (const Token& token : tokens_of(text)) {
    if (std::ranges::any_of(tables_.scanner.kinds[token.kind], wanted)) add(text, token, false);
  }
}

void Vocabulary::vary(Dice& dice) {
  std::map<std::uint32_t, std::vector<std::string>> texts_of_kind;
  for (const Word& word : words_) {
    const Token token{.kind = word.kind};
    if (!word.text.empty() && !has_role(token, SymbolRole::literal) && !has_role(token, SymbolRole::word))
      texts_of_kind[word.kind].push_back(word.text);
  }
  for (auto& [kind, texts] : texts_of_kind) {
    const std::vector<SymbolId>& patterns = tables_.scanner.kinds[kind];
    for (std::size_t change = 0; change < changes_per_kind && texts.size() < varied_texts_per_kind;
         ++change) {
      const std::size_t before = words_.size();
      const std::string text = changed(dice.one_of(texts), dice);
      offer(text, [&](SymbolId terminal) { return std::ranges::count(patterns, terminal) > 0; });
      if (words_.size() > before) texts.push_back(text);
    }
  }
}

}  // namespace agw::workbench
