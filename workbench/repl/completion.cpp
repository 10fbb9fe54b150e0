#include "workbench/repl/completion.hpp"

#include <algorithm>

#include "agw/detail/scan/scanner.hpp"
#include "runtime/base/text/excerpt.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/command/picture/text_tree.hpp"

namespace agw::workbench {
namespace {

constexpr std::size_t most_completions = 200;
/// A lexicon word may hold spaces, as "New York" does, so a part of one can look like several tokens.
constexpr std::size_t most_stem_tokens = 4;

/// Where the word that is being typed may begin, the nearest first.
std::vector<std::size_t> stem_starts(const Tables& tables, std::string_view line) {
  std::vector<std::size_t> starts;
  Scanner scanner(tables.scanner, line);
  for (Token token = scanner.next(); token.kind != Token::end_of_input; token = scanner.next()) {
    if (token.end > token.begin) starts.push_back(token.begin);
  }
  std::ranges::reverse(starts);
  starts.resize(std::min(starts.size(), most_stem_tokens));
  return starts;
}

}  // namespace

std::string Completions::certain_part() const {
  if (words.empty() || !patterns.empty() || cut_short) return "";
  const std::string& first = words.begin()->second;
  std::size_t length = first.size();
  for (const auto& [word, rest] : words)
    length = std::min<std::size_t>(length, std::ranges::mismatch(first, rest).in1 - first.begin());
  while (length > 0 && length < first.size() && is_continuation_byte(first[length])) --length;
  return first.substr(0, length) + (words.size() == 1 ? " " : "");
}

std::vector<std::string> Completions::choices() const {
  std::vector<std::string> all;
  for (const auto& [word, rest] : words) all.push_back(word);
  if (cut_short) all.emplace_back("...");
  for (const std::string& name : patterns) all.push_back("<" + name + ">");
  return all;
}

std::string in_columns(const std::vector<std::string>& words, std::size_t page_width) {
  constexpr std::size_t gap = 2;
  std::size_t width = gap;
  for (const std::string& word : words) width = std::max(width, columns_of(printable(word)) + gap);
  const std::size_t per_row = std::max<std::size_t>(1, page_width / width);

  std::string text;
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::string word = printable(words[index]);
    const bool ends_row = (index + 1) % per_row == 0 || index + 1 == words.size();
    text += word + (ends_row ? "\n" : std::string(width - columns_of(word), ' '));
  }
  return text;
}

Completer::Completer(const Compiled& compiled)
    : compiled_(compiled), spellings_(compiled.tables.symbols.size()) {
  const Grammar& grammar = compiled.grammar;
  for (const SymbolId id : grammar.symbols.ids()) {
    if (grammar.symbols[id].kind == SymbolKind::literal)
      spellings_[id].push_back(grammar.symbols[id].spelling);
  }
  for (const LexiconEntry& entry : grammar.lexicon) spellings_[entry.terminal].push_back(entry.word);
}

Completions Completer::complete(IncrementalParser& prefix, std::string_view line) const {
  Completions found;
  const auto try_from = [&](std::size_t start) {
    const std::size_t bytes = prefix.text().size();
    if (prefix.feed(line.substr(0, start))) collect(prefix, line.substr(start), found);
    prefix.truncate(bytes);
  };
  for (const std::size_t start : stem_starts(compiled_.tables, line)) try_from(start);

  const char32_t last = line.empty() ? U' ' : decode_utf8_before(line, line.size()).code;
  if (is_white_space(last) || (found.words.empty() && !is_word_character(last))) try_from(line.size());
  return found;
}

void Completer::collect(IncrementalParser& prefix, std::string_view stem, Completions& found) const {
  for (const SymbolId terminal : prefix.expected_terminals()) {
    const SymbolInfo& symbol = compiled_.tables.symbols[terminal];
    if (stem.empty() && symbol.role == SymbolRole::pattern) found.patterns.push_back(symbol.name);
    for (const std::string_view word : spellings_[terminal]) {
      if (found.cut_short) break;
      if (!begins_with(word, stem) || found.words.contains(std::string(word)) || !prefix.allows(word))
        continue;
      found.cut_short = found.words.size() == most_completions;
      if (!found.cut_short) found.words.emplace(word, word.substr(stem.size()));
    }
  }
}

bool Completer::begins_with(std::string_view word, std::string_view stem) const {
  if (word.starts_with(stem)) return true;
  return compiled_.grammar.ignore_case && word.size() >= stem.size() &&
         fold_case(word.substr(0, stem.size())) == fold_case(stem);
}

}  // namespace agw::workbench
