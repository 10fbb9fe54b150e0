#include <fmt/core.h>

#include <algorithm>

#include "compiler/front/check/productions/inherited_equations.hpp"
#include "compiler/front/check/words/cells.hpp"
#include "compiler/front/check/words/lexicon.hpp"
#include "runtime/base/text/plain.hpp"
#include "runtime/base/text/suggest.hpp"

namespace agw::compiler::check {
namespace {

bool is_empty(Span cell) {
  return cell.begin == cell.end;
}

class TableChecker {
 public:
  TableChecker(Draft& draft, const WordTable& words, Constants& constants, WordTerminals& terminals)
      : draft_(draft), words_(words), table_(words.table), constants_(constants), terminals_(terminals) {}

  void check() {
    const std::size_t errors = draft_.diagnostics.error_count();
    for (std::size_t row = 1; row < table_.row_count(); ++row) check_row(row);
    if (draft_.diagnostics.error_count() == errors && !categories_.empty()) warn_of_ignored_columns();
  }

 private:
  /// Where the values of one attribute come from. With neither cells nor a thread, the lack of its column has
  /// been reported.
  struct Source {
    std::optional<std::size_t> column;
    CellValues* cells = nullptr;
    const WordValue* threaded = nullptr;  ///< Instead of cells, where a thread only passes through the words.
  };

  struct Category {
    SymbolId symbol;
    std::vector<Source> sources;
  };

  void check_row(std::size_t row) {
    if (!is_well_formed(row)) return;

    const Category& category = category_of(row);
    values_.clear();
    for (const Source& source : category.sources) {
      const Span cell = source.column ? table_.cell(row, *source.column) : Span{table_.file()};
      values_.push_back(source.cells ? source.cells->read(cell) : source.threaded);
    }
    if (std::find(values_.begin(), values_.end(), nullptr) != values_.end()) return;

    LexiconEntry entry = terminals_.shared_entry(category.symbol, values_, words_.declaration.span);
    entry.word = table_.text(table_.cell(row, words_.word_column));
    draft_.grammar.lexicon.push_back(std::move(entry));
  }

  bool is_well_formed(std::size_t row) {
    if (const std::optional<Span> extra = table_.extra_cell(row)) {
      return refuse("extra-cell", *extra, "this row has more cells than the table has columns",
                    "remove the extra separator, or put a cell that holds one in quotes");
    }
    if (const Span word = table_.cell(row, words_.word_column); without_padding(table_.text(word)).empty()) {
      return refuse("empty-word", word, "this row has no word", "fill in its `word` cell, or remove the row");
    }
    if (!words_.category_column) return true;
    const Span category = table_.cell(row, *words_.category_column);
    return !is_empty(category) || refuse("empty-category", category, "this row has no category",
                                         "put the name of a symbol in its `category` cell");
  }

  bool refuse(const char* code, Span span, const char* message, const char* remedy) {
    ErrorCap& cap = row_errors_[code];
    if (!cap.is_reached()) cap.count(draft_.diagnostics.error(code, span, message).help(remedy));
    return false;
  }

  const Category& category_of(std::size_t row) {
    const std::string_view name = words_.category_column
                                      ? table_.text(table_.cell(row, *words_.category_column))
                                      : std::string_view(words_.declaration.category->text);
    Category& category = categories_[name];
    if (category.symbol) return category;

    category.symbol = draft_.find_symbol(std::string(name));
    for (const AttributeId attribute : draft_.grammar.symbols[category.symbol].attributes) {
      category.sources.push_back(source_of(attribute, name));
    }
    return category;
  }

  Source source_of(AttributeId id, std::string_view category) {
    const Attribute& attribute = draft_.grammar.attributes[id];
    const std::optional<std::size_t> column = table_.find_column(attribute.name);
    if (!column && attribute.thread_partner) {
      const Expr incoming = read_inherited(draft_, attribute.thread_partner, words_.declaration.span);
      return {.threaded = &threaded_.try_emplace(id, WordValue{.computed = incoming}).first->second};
    }
    if (column && draft_.index) draft_.index->refer(table_.cell(0, *column), attribute.span);
    const auto [cells, is_new] = cells_.try_emplace(id, draft_, constants_, table_, id);
    if (column || attribute.default_value) return {column, &cells->second};
    if (!is_new) return {};

    const auto misspelled = closest(attribute.name, table_.columns());
    draft_.diagnostics
        .error(
            "missing-column",
            misspelled ? table_.cell(0, *table_.find_column(*misspelled)) : table_.cell(0, 0),
            fmt::format("the table has no column for the attribute `{}` of `{}`", attribute.name, category))
        .note(attribute.span, "it is declared here, with no default")
        .help(misspelled ? fmt::format("rename the column `{}` to `{}`", *misspelled, attribute.name)
                         : "add the column, or give the attribute a default");
    return {};
  }

  void warn_of_ignored_columns() {
    if (draft_.is_stdlib(words_.declaration.span) || !draft_.gaps.empty()) return;
    std::vector<std::string> attributes;
    for (const auto& [id, cells] : cells_) attributes.push_back(draft_.grammar.attributes[id].name);

    for (std::size_t column = 0; column < table_.columns().size(); ++column) {
      const std::string& name = table_.columns()[column];
      if (name.empty() || column == words_.word_column || column == words_.category_column) continue;
      if (std::find(attributes.begin(), attributes.end(), name) != attributes.end()) continue;
      draft_.diagnostics
          .warning(
              "ignored-column", table_.cell(0, column),
              fmt::format("the column `{}` is ignored, because it names no attribute of these words", name))
          .help(suggest_or(name, attributes, fmt::format("to use it, declare `syn {}: TYPE on ...;`", name)));
    }
  }

  Draft& draft_;
  const WordTable& words_;
  const Table& table_;
  Constants& constants_;
  WordTerminals& terminals_;

  std::unordered_map<std::string_view, Category> categories_;
  std::map<AttributeId, CellValues> cells_;
  std::map<AttributeId, WordValue> threaded_;
  std::map<std::string_view, ErrorCap> row_errors_;
  std::vector<const WordValue*> values_;
};

}  // namespace

void check_word_table(Draft& draft, const WordTable& words, Constants& constants, WordTerminals& terminals) {
  const std::size_t entries = draft.grammar.lexicon.size();
  TableChecker(draft, words, constants, terminals).check();
  if (draft.grammar.lexicon.size() - entries < words.table.row_count() - 1) draft.lacks_words = true;
}

}  // namespace agw::compiler::check
