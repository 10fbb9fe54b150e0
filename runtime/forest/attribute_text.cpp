#include "runtime/forest/attribute_text.hpp"

#include "runtime/tables/tables.hpp"
#include "runtime/text/utf8.hpp"
#include "runtime/value/print.hpp"

namespace agw {
namespace {

constexpr std::size_t most_characters = 120;

void shorten(std::string& text) {
  std::size_t offset = 0;
  for (std::size_t count = 0; count < most_characters && offset < text.size(); ++count) {
    offset += decode_utf8(text, offset).length;
  }
  if (offset < text.size()) text = text.substr(0, offset) + "…";
}

}  // namespace

std::vector<std::string> attribute_lines(const Tables& tables, SymbolId symbol,
                                         std::span<const Value> values) {
  std::vector<std::string> lines;
  for (std::size_t slot = 0; slot < values.size(); ++slot) {
    const SymbolInfo& info = tables.symbols[symbol];
    const std::size_t synthesized = info.attributes.size();
    const FieldType& attribute =
        slot < synthesized ? info.attributes[slot] : info.inherited[slot - synthesized];
    std::string literal;
    write_literal(literal, tables.types, attribute.type, values[slot]);
    shorten(literal);
    lines.push_back(attribute.name + '=' + literal);
  }
  return lines;
}

std::string attribute_text(const Tables& tables, SymbolId symbol, std::span<const Value> values) {
  std::string text;
  for (const std::string& line : attribute_lines(tables, symbol, values))
    text += (text.empty() ? "{" : ", ") + line;
  return text.empty() ? text : text + '}';
}

}  // namespace agw
