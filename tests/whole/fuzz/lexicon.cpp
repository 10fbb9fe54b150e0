// The reader of lexicon tables on any file: each word that it takes parses to its row, however it was saved.
#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "agw/detail/parse/engine.hpp"
#include "agw/detail/value/print.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "runtime/base/text/utf8.hpp"
#include "tests/whole/fuzz/compilation.hpp"
#include "tests/whole/fuzz/properties.hpp"
#include "tests/whole/fuzz/targets.hpp"

namespace agw::fuzz {
namespace {

constexpr std::size_t most_words_parsed = 20;

/// `N` has a column of each kind that is read in a way of its own.
constexpr std::string_view table_declarations = R"(
start N;
type Number = Sg | Pl(count: int = 2);
syn number: Number = Sg on N;
syn ripe: bool = false on N;
syn rank: int = 0 on N;
syn size: rat = 1 on N;
syn cost: float = 0.0 on N;
syn gloss: string = "" on N;
syn note: string? = none on N;
syn parts: list<(int, bool)> = [] on N;
syn forms: map<string, set<int>> = {:} on N;
)";

Compilation compile_table(std::string_view name, std::string_view table, bool has_categories) {
  write_scratch_file(name, table);
  const std::string_view symbol = has_categories ? "" : "N";
  return Compilation(fmt::format("{}lexicon {} from \"{}\";\n", table_declarations, symbol, name));
}

compiler::LexiconRow row_of(const std::vector<Value>& reading, const Tables& tables) {
  compiler::LexiconRow row;
  for (const FieldType& attribute : tables.symbols[tables.default_start()].attributes) {
    const Value& value = reading[row.size()];
    write_literal(row.emplace_back(), tables.types, attribute.type, value);
  }
  return row;
}

void parse_words(const compiler::Compiled& compiled) {
  const compiler::Grammar& grammar = compiled.grammar;
  const compiler::Interpreter interpreter(compiled.core.program, compiled.actions);
  Engine parser(compiled.tables, interpreter);
  for (std::size_t index = 0; index < std::min(grammar.lexicon.size(), most_words_parsed); ++index) {
    const compiler::LexiconEntry& entry = grammar.lexicon[index];
    if (grammar.symbols[entry.terminal].name != "N") continue;
    const Outcome outcome = parser.parse(Input(entry.word), {});
    const auto is_its_row = [&](const std::vector<Value>& reading) {
      return row_of(reading, compiled.tables) == grammar.rows[entry.row];
    };
    require(std::ranges::any_of(outcome.readings, is_its_row), "a word parses to its row", entry.word);
  }
}

/// A line for each entry. None after an error.
std::string entries_of(const Compilation& table) {
  if (!table.compiled) return "";
  const compiler::Grammar& grammar = table.compiled->grammar;
  std::string lines;
  for (const compiler::LexiconEntry& entry : grammar.lexicon) {
    lines += fmt::format("{} {}:", grammar.symbols[entry.terminal].name, entry.word);
    for (const std::string& value : grammar.rows[entry.row]) lines += ' ' + value;
    lines += '\n';
  }
  return lines;
}

/// With a byte-order mark and CRLF.
std::string as_windows_saves_it(std::string_view table) {
  std::string saved = "\xEF\xBB\xBF";
  for (const char byte : table) saved += byte == '\n' ? "\r\n" : std::string{byte};
  return saved;
}

bool is_saved_plainly(std::string_view table) {
  constexpr std::string_view telltales("\r\0", 2);
  return find_invalid_utf8(table) == table.npos && !table.starts_with("\xEF\xBB\xBF") &&
         table.find_first_of(telltales) == table.npos;
}

Depth read_table(std::string_view name, std::string_view bytes) {
  const bool has_categories = bytes.find("category") != bytes.npos;
  const Compilation table = compile_table(name, bytes, has_categories);
  if (table.compiled) parse_words(*table.compiled);
  if (is_saved_plainly(bytes)) {
    const std::string expected = entries_of(table);
    const std::string actual = entries_of(compile_table(name, as_windows_saves_it(bytes), has_categories));
    require(actual == expected, "a byte-order mark and CRLF change nothing", expected + "became\n" + actual);
  }
  return table.compiled ? Depth::checked : Depth::refused;
}

}  // namespace

Depth lexicon(std::string_view bytes) {
  return std::max(read_table("table.tsv", bytes), read_table("table.csv", bytes));
}

}  // namespace agw::fuzz
