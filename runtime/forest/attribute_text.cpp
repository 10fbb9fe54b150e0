#include "runtime/forest/attribute_text.hpp"

#include "agw/detail/limits/meter.hpp"
#include "agw/detail/value/print.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/tables/tables.hpp"

namespace agw::detail {
namespace {

constexpr std::size_t most_characters = 120;

void shorten(std::string& text) {
  std::size_t offset = 0;
  for (std::size_t count = 0; count < most_characters && offset < text.size(); ++count) {
    offset += decode_utf8(text, offset).length;
  }
  if (offset < text.size()) text = text.substr(0, offset) + "…";
}

std::string attribute_line(const TypeTable& types, const FieldType& attribute, const Value& value) {
  tick();
  std::string literal;
  write_literal_start(literal, types, attribute.type, value);
  shorten(literal);
  return attribute.name + '=' + literal;
}

std::string in_braces(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += (text.empty() ? "{" : ", ") + line;
  return text.empty() ? text : text + '}';
}

}  // namespace

std::vector<std::string> attribute_lines(const Tables& tables, SymbolId symbol,
                                         std::span<const Value> values) {
  std::vector<std::string> lines;
  for (std::size_t slot = 0; slot < values.size(); ++slot)
    lines.push_back(attribute_line(tables.types, tables.symbols[symbol].slot(slot), values[slot]));
  return lines;
}

std::string attribute_text(const Tables& tables, SymbolId symbol, std::span<const Value> values) {
  return in_braces(attribute_lines(tables, symbol, values));
}

std::string attribute_text(const TypeTable& types, std::span<const FieldType> attributes,
                           std::span<const Value> values) {
  std::vector<std::string> lines;
  for (std::size_t slot = 0; slot < values.size(); ++slot)
    lines.push_back(attribute_line(types, attributes[slot], values[slot]));
  return in_braces(lines);
}

}  // namespace agw::detail
