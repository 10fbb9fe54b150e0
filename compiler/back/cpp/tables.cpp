// The tables of a generated parser, as an array of numbers and a text.
#include "compiler/back/cpp/evaluator.hpp"
#include "compiler/forms/compiled/compiled.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/tables/archive.hpp"

namespace agw::compiler::emit {
namespace {

constexpr std::size_t bytes_in_a_line = 90;

void write_numbers(Writer& out, const std::vector<std::uint32_t>& numbers) {
  std::vector<std::string> items;
  items.reserve(numbers.size());
  for (const std::uint32_t number : numbers) items.push_back(std::to_string(number));
  out.open("constexpr std::uint32_t table_numbers[] = {");
  out.fill(items);
  out.close("};");
}

void write_text(Writer& out, std::string_view text) {
  out.open("constexpr char table_text[] = {");
  do {
    std::size_t length = std::min(text.size(), bytes_in_a_line);
    while (length < text.size() && is_continuation_byte(text[length])) ++length;
    out.line(string_literal(text.substr(0, length)));
    text.remove_prefix(length);
  } while (!text.empty());
  out.close("};");
}

}  // namespace

void write_tables(Writer& out, const Compiled& compiled) {
  Archive archive;
  archive.write(compiled.tables);
  write_numbers(out, archive.numbers);
  out.line();
  write_text(out, archive.text);
  out.lines(R"(
const agw::detail::Tables& tables() {
  static const agw::detail::Tables& loaded = agw::detail::keep_tables(table_numbers, {table_text, sizeof table_text - 1});
  return loaded;
}

)");
}

}  // namespace agw::compiler::emit
