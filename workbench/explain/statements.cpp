#include "workbench/explain/statements.hpp"

#include <algorithm>
#include <set>

#include "compiler/forms/expression/build.hpp"
#include "runtime/base/text/unicode.hpp"

namespace agw::workbench {
namespace {

/// The end of the string, the quoted name or the comment that begins here, or else of the one byte.
std::size_t past_piece(std::string_view text, std::size_t offset) {
  const auto past = [&](std::string_view closing, std::size_t from) {
    return std::min(text.find(closing, from), text.size() - closing.size()) + closing.size();
  };
  const std::string_view rest = text.substr(offset);
  if (rest.starts_with("//")) return past("\n", offset);
  if (rest.starts_with("/*")) return past("*/", offset + 2);
  if (rest.starts_with('`')) return past("`", offset + 1);
  if (!rest.starts_with('"')) return offset + 1;
  for (++offset; offset < text.size() && text[offset] != '"'; ++offset) {
    if (text[offset] == '\\') ++offset;
  }
  return std::min(offset + 1, text.size());
}

/// No expression holds a semicolon, so the next one ends the statement.
Quotation quote_from(FileId file, std::size_t begin, const Sources& sources) {
  const std::string_view text = sources[file].text;
  std::size_t end = begin;
  while (end < text.size() && text[end] != ';') end = past_piece(text, end);
  const Span span{file, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
  return {span, sources.text(span)};
}

/// The last whole `word` that begins no later than `offset`, or `npos`.
std::size_t find_word_before(std::string_view text, std::string_view word, std::size_t offset) {
  for (offset = text.rfind(word, offset); offset != text.npos;
       offset = offset == 0 ? text.npos : text.rfind(word, offset - 1)) {
    if (!is_inside_word(text, offset) && !is_inside_word(text, offset + word.size())) break;
  }
  return offset;
}

}  // namespace

Quotation quote_equation(Span part, const Sources& sources) {
  const std::string_view before = std::string_view(sources[part.file].text).substr(0, part.begin);
  constexpr std::string_view owner = "self.";
  const std::size_t sign = before.find_last_not_of(" \t\n(");
  const bool is_value =
      sign != before.npos && before[sign] == '=' && before.find("//", before.rfind('\n', sign) + 1) > sign;
  if (!is_value)
    return quote_from(part.file, part.begin - (before.ends_with(owner) ? owner.size() : 0), sources);
  const std::size_t end_of_name = before.find_last_not_of(" \t\n", sign - 1);
  return quote_from(part.file, before.find_last_of(" \t\n{;", end_of_name) + 1, sources);
}

Quotation quote_production(const Production& production, const Grammar& grammar, const Sources& sources) {
  // The span of an empty alternative is that of the sign before it.
  const std::string written = production.right.elements.empty() ? "" : " " + sources.text(production.span);
  std::string text = grammar.symbols[production.left].name + " ->";
  std::size_t depth = 0;
  for (std::size_t offset = 0; offset < written.size(); offset = past_piece(written, offset)) {
    const std::string piece = written.substr(offset, past_piece(written, offset) - offset);
    const bool is_gap =
        piece.find_first_not_of(" \t\n") == piece.npos || piece.starts_with("//") || piece.starts_with("/*");
    if (piece == "{") ++depth;
    if (depth == 0 && text.ends_with(' ') && (is_gap || piece == ")")) text.pop_back();
    if (depth == 0) text += is_gap ? " " : piece;
    if (piece == "}") --depth;
  }
  return {production.span, text};
}

Quotation quote_let(Span name, const Sources& sources) {
  const std::size_t keyword = find_word_before(sources[name.file].text, "let", name.begin);
  return quote_from(name.file, std::min<std::size_t>(keyword, name.begin), sources);
}

std::vector<Quotation> quote_additions(const Definition& definition, const Sources& sources) {
  std::set<Span> names;
  const auto consider = [&](Span part) {
    if (!part.file) return;
    const std::string_view text = sources[part.file].text;
    const std::size_t name = find_word_before(text, definition.name, part.begin);
    if (name == text.npos) return;
    const std::size_t sign = text.find_first_not_of(" \t\n", name + definition.name.size());
    if (sign != text.npos && text.substr(sign).starts_with("+=") &&
        part.end <= quote_from(part.file, name, sources).span.end)
      names.insert({part.file, static_cast<std::uint32_t>(name), static_cast<std::uint32_t>(name)});
  };
  consider(definition.span);
  visit(definition.value, [&](const Expr& node) { consider(node->span); });

  std::vector<Quotation> additions;
  for (const Span name : names) additions.push_back(quote_equation(name, sources));
  return additions;
}

}  // namespace agw::workbench
