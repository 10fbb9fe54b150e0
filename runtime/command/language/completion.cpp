#include "runtime/command/language/completion.hpp"

#include <algorithm>
#include <set>

#include "runtime/command/language/words.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail::language {
namespace {

using service::Range;
using Expected = std::vector<std::string>;

/// What a completion would stand in the place of, in the parsed text. Nothing within a comment or a string.
std::optional<Range> word_at_cursor(const SyntaxTree& tree, std::size_t offset) {
  const std::string_view text = tree.text();
  for (const Comment& comment : tree.comments()) {
    const bool ends_line = offset == text.size() || text[offset] == '\n' || text[offset] == '\r';
    if (comment.offset < offset &&
        offset < comment.end_offset() + (ends_line && text[offset - 1] != '\n' ? 1 : 0))
      return std::nullopt;
  }
  const Range word = word_around(text, offset);
  const SyntaxNode token = tree.node_at(word.begin);
  if (!token.is_token()) return word.begin == word.end ? std::optional(word) : std::nullopt;
  if (token.offset() == word.begin) return word;
  // A name may have more than letters, as `$name` and `two-words` have.
  const bool is_name = token.text().find_first_of("\"'` \t\n") == std::string_view::npos;
  return is_name ? std::optional(range_of(token)) : std::nullopt;
}

/// No token can hold a byte that is not UTF-8, so the parse stops at one, after it has mended all before
/// that.
Expected expected_after(ServedDocument& document, std::string_view prefix, const service::Budget& budget) {
  const auto cut = document.with_text(std::string(prefix) + "\xFF\n", Kept::errors, budget);
  Expected expected;
  for (const Error& error : cut->errors()) {
    if (!error.file && error.offset == prefix.size() && error.kind <= ErrorKind::syntax)
      expected = error.expected;
  }
  return expected;
}

/// A word that is scanned as one of the expected tokens: a likely one, or else one from the text itself.
std::optional<std::string> stand_in(ServedDocument& document, const Expected& expected) {
  const Tables& tables = document.tables();
  const auto is_expected = [&](std::string_view name) { return std::ranges::count(expected, name) > 0; };
  for (const char* word : {"zz", "Zz", "ZZ", "z", "Z"}) {
    for (const SymbolId terminal : tables.scanner.patterns_matching(word)) {
      if (is_expected(tables.symbols[terminal].name)) return word;
    }
  }
  for (const SyntaxNode token : document.file().tree().root().tokens()) {
    if (!is_literal(token) && has_letter(token.text()) && is_expected(token.symbol()))
      return std::string(token.text());
  }
  return std::nullopt;
}

std::vector<std::string> names_at(ServedDocument& document, Range word, const Expected& expected,
                                  const service::Budget& budget) {
  const std::optional<std::string> name =
      document.is_asked(Query::choices) ? stand_in(document, expected) : std::nullopt;
  if (!name) return {};
  const std::string_view text = document.file().tree().text();
  const std::unique_ptr<ServedDocument> filled = document.with_text(
      std::string(text).replace(word.begin, word.end - word.begin, *name), Kept::trees, budget);
  const ServedFile& file = filled->file();
  if (!file.has_tree()) return {};
  for (std::optional node = file.tree().node_at(word.begin); node; node = node->parent()) {
    if (auto names = filled->choices_of({&file, *node})) {
      std::erase(*names, *name);
      return std::move(*names);
    }
    // Where the word is the name that a phrase defines, there is nothing to offer.
    if (const auto defined = filled->name_of({&file, *node}); defined && touches(*defined, word.begin)) break;
  }
  return {};
}

}  // namespace

service::Completions find_completions(ServedDocument& document, std::size_t offset,
                                      const service::Budget& budget) {
  const ServedFile& file = document.file();
  const std::optional<Range> word = word_at_cursor(file.tree(), file.to_parsed(offset));
  if (!word) return {{offset, offset}};

  service::Completions completions{{std::min(file.to_saved(*word).begin, offset), offset}};
  std::set<std::string> offered;
  const auto offer = [&](const std::string& text, service::CompletionKind kind) {
    if (!text.empty() && offered.insert(text).second) completions.items.push_back({text, kind});
  };
  const Expected expected = expected_after(document, file.text_at({0, word->begin}), budget);
  for (const std::string& name : names_at(document, *word, expected, budget))
    offer(name, service::CompletionKind::variable);
  for (const std::string& terminal : expected) {
    // The name of a literal is its text in quotes.
    if (terminal.starts_with('"') && has_letter(terminal) && terminal.find('\\') == terminal.npos)
      offer(terminal.substr(1, terminal.size() - 2), service::CompletionKind::keyword);
  }
  return completions;
}

}  // namespace agw::detail::language
