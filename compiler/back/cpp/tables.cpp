// The tables of a generated parser: an array of numbers and a text, with comments that say what is where.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <tuple>
#include <utility>

#include "compiler/back/cpp/evaluator.hpp"
#include "compiler/forms/compiled/compiled.hpp"
#include "runtime/base/text/utf8.hpp"
#include "runtime/engine/tables/archive.hpp"

namespace agw::compiler::emit {
namespace {

constexpr std::size_t bytes_in_a_line = 90;
constexpr std::size_t bytes_in_a_packed_line = 2000;

/// Writes what `Archive::write` gives for the tables, one member and one row at a time.
class LabelledArchive {
 public:
  explicit LabelledArchive(const Compiled& compiled) : core_(compiled.core), tables_(compiled.tables) {
    members("", tables_, std::to_array<std::string_view>({"name",       "machine",
                                                          "scanner",    "types",
                                                          "symbols",    "starts",
                                                          "rules",      "productions",
                                                          "syntax",     "states",
                                                          "stack",      "lookaheads",
                                                          "components", "conditions",
                                                          "principles", "late",
                                                          "splits",     "recovers",
                                                          "globals",    "global_order",
                                                          "rows",       "guards",
                                                          "error_kind", "positional_empties",
                                                          "widest",     "first_alternative",
                                                          "has_errors", "has_warnings"}));
  }

  const std::string& numbers() const { return numbers_.text(); }
  const std::string& text() const { return text_.text(); }

 private:
  template <class Table, std::size_t Count>
  void members(const std::string& prefix, const Table& table,
               const std::array<std::string_view, Count>& names) {
    static_assert(std::tuple_size_v<decltype(Table::fields(table))> == Count,
                  "each member of a table needs its name here");
    std::size_t next = 0;
    std::apply(
        [&](const auto&... member) { (this->section(prefix + std::string(names[next++]), member), ...); },
        Table::fields(table));
  }

  void section(const std::string& name, const ScannerTables& scanner) {
    terminals_are_skips_ = &scanner == &tables_.syntax.skips;
    members(name + ".", scanner,
            std::to_array<std::string_view>({"kinds", "modes", "effects", "closings", "layout", "lexicon",
                                             "unions", "ignore_case", "whole_words", "split_at_spaces",
                                             "contextual", "next"}));
    terminals_are_skips_ = false;
  }

  void section(const std::string& name, const SyntaxTables& syntax) {
    members(name + ".", syntax,
            std::to_array<std::string_view>({"productions", "occurrences", "skips", "skip_names", "styles"}));
  }

  void section(const std::string& name, const StackTables& stack) {
    members(name + ".", stack, std::to_array<std::string_view>({"states", "rules"}));
  }

  template <class Member>
  void section(const std::string& name, const Member& member) {
    text_heading_ = name;
    if constexpr (requires { this->label(*member.begin(), 0); }) {
      if (!member.empty()) return rows(name, member);
    }
    row(member, name);
  }

  template <class Rows>
  void rows(const std::string& name, const Rows& list) {
    if (!numbers().ends_with("\n\n")) numbers_.line();
    numbers_.line(fmt::format("{},  // {}:", list.size(), name));
    std::size_t index = 0;
    for (const auto& element : list) {
      row(element, fmt::format("{}: {}", index, comment_text(label(element, index))), "  ");
      ++index;
    }
    numbers_.line();
  }

  template <class T>
  void row(const T& value, std::string_view note, std::string_view margin = "") {
    Archive archive;
    archive.write(value);
    write_numbers(archive.numbers, note, margin);
    write_text(archive.text);
  }

  /// The note follows numbers that fit on one line with it, and stands above others.
  void write_numbers(const std::vector<std::uint32_t>& numbers, std::string_view note,
                     std::string_view margin) {
    constexpr std::size_t width = 104;
    std::vector<std::string> lines{std::string(margin)};
    for (const std::uint32_t number : numbers) {
      if (lines.back().size() + 12 > width) lines.emplace_back(margin);
      lines.back().append(number == UINT32_MAX ? "none" : std::to_string(number)) += ", ";
    }
    if (lines.size() == 1 && lines.front().size() + note.size() + 4 <= width)
      return numbers_.line(fmt::format("{} // {}", lines.front(), note));
    numbers_.line(fmt::format("{}// {}", margin, note));
    for (const std::string_view line : lines) numbers_.line(line.substr(0, line.size() - 1));
  }

  void write_text(std::string_view text) {
    if (!text.empty() && !text_heading_.empty()) text_.line("// " + std::exchange(text_heading_, ""));
    while (!text.empty()) {
      std::size_t length = std::min(text.size(), bytes_in_a_line);
      while (length < text.size() && is_continuation_byte(text[length])) ++length;
      text_.line(string_literal(text.substr(0, length)));
      text.remove_prefix(length);
    }
  }

  // A list is written row by row if its elements have a label.
  std::string label(const ScanMode& mode, std::size_t) const { return mode.name; }
  std::string label(const Type&, std::size_t index) const { return type_name(tables_.types, TypeId(index)); }
  std::string label(const SymbolInfo& symbol, std::size_t) const { return symbol.name; }
  std::string label(const Rule&, std::size_t index) const {
    return rule_text(core_, core_.rules[RuleId(index)]);
  }
  std::string label(const StackRule&, std::size_t index) const { return label(Rule(), index); }
  std::string label(const ProductionInfo& production, std::size_t) const { return production.text; }
  std::string label(const ConditionInfo& condition, std::size_t) const { return condition.text; }
  std::string label(const PrincipleInfo& principle, std::size_t) const { return principle.name; }
  std::string label(const GlobalInfo& global, std::size_t) const { return global.name; }
  std::string label(const State& state, std::size_t) const {
    return state.rule ? short_item_text(core_, core_.rules[state.rule], state.dot) : "the start";
  }
  std::string label(const StackState& state, std::size_t) const {
    return state.symbol ? "after " + tables_.symbols[state.symbol].name : "the start";
  }
  /// A kind of token, or a component.
  std::string label(const std::vector<SymbolId>& symbols, std::size_t) const {
    std::vector<std::string> names;
    for (const SymbolId symbol : symbols) names.push_back(name_of(symbol));
    return names.empty() ? "no symbol" : joined(names);
  }

  std::string name_of(SymbolId symbol) const {
    if (!terminals_are_skips_) return tables_.symbols[symbol].name;
    const std::string& name = tables_.syntax.skip_names[symbol.index];
    return name.empty() ? "a skip" : name;
  }

  const Core& core_;
  const Tables& tables_;
  Writer numbers_;
  Writer text_;
  bool terminals_are_skips_ = false;  ///< In the scanner of skipped text, which has its own numbers.
  std::string text_heading_;          ///< Of the present section, until it has been written.
};

}  // namespace

void write_labelled_tables(Writer& out, const Compiled& compiled) {
  const LabelledArchive archive(compiled);
  out.line(
      "// The members of rt::Tables, in order. A list is its length and then its elements. A string is its "
      "length");
  out.line("// among the numbers, and its bytes in the text.");
  out.open("const rt::Tables& tables() {");
  out.line("enum : std::uint32_t { none = UINT32_MAX };");
  out.open("static constexpr std::uint32_t table_numbers[] = {");
  out.lines(archive.numbers());
  out.close("};");
  out.line();
  out.open("static constexpr char table_text[] = {");
  out.lines(archive.text());
  out.close("};");
  out.line();
  out.line(
      "static const rt::Tables& loaded = rt::keep_tables(table_numbers, {table_text, sizeof table_text - "
      "1});");
  out.line("return loaded;");
  out.close();
  out.line();
}

void write_packed_tables(Writer& out, const Compiled& compiled) {
  Archive archive;
  archive.write(compiled.tables);
  out.open("const rt::Tables& tables() {");
  // A list of numbers costs the compiler a node for each, and a string only its bytes.
  out.open("static constexpr char32_t numbers[] =");
  std::string line;
  for (const std::uint32_t& number : archive.numbers) {
    std::array<char, 8> digits{};
    line.append("\\x").append(digits.data(),
                              std::to_chars(digits.data(), digits.data() + digits.size(), number, 16).ptr);
    if (line.size() > bytes_in_a_packed_line || &number == &archive.numbers.back())
      out.line("U\"" + std::exchange(line, {}) + '"');
  }
  out.close(";");
  out.open("static constexpr char text[] =");
  out.line(string_literal(archive.text));
  out.close(";");
  out.lines(R"(static const rt::Tables& loaded = rt::keep_tables(
    {reinterpret_cast<const std::uint32_t*>(numbers), sizeof numbers / sizeof numbers[0] - 1},
    {text, sizeof text - 1});
return loaded;
)");
  out.close();
  out.line();
}

}  // namespace agw::compiler::emit
