// Reads the cells of a lexicon table as the values of one attribute.
#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>

#include "compiler/front/check/constants.hpp"
#include "compiler/front/check/words/word_terminals.hpp"
#include "compiler/front/lexicon/table.hpp"

namespace agw::compiler::check {

/// Lets a few errors of one kind through, since a table may repeat a mistake in every row.
class ErrorCap {
 public:
  bool is_reached() const { return count_ >= most; }
  /// Counts an error, and says so if it is the last.
  void count(Diagnostic& error);

 private:
  static constexpr int most = 5;
  int count_ = 0;
};

class CellValues {
 public:
  CellValues(Draft& draft, Constants& constants, const Table& table, AttributeId attribute)
      : draft_(draft), constants_(constants), table_(table), attribute_(attribute) {}

  /// The attribute's default for an empty cell. Null after an error. The value lasts until the next call.
  const WordValue* read(Span cell);

 private:
  Span string_cell(Span cell);
  void index_names(Span cell);
  std::optional<WordValue> read_default(Span cell);
  std::optional<WordValue> read_text(Span cell);
  std::optional<WordValue> read_expression(Span cell);
  void advise_on_plain_value(Diagnostic& error, Span cell) const;
  std::optional<WordValue> fold(const Expr& expression, Span span);
  std::optional<Value> as_bare_text(Span cell) const;
  bool mixes_marks(Span cell);
  std::nullopt_t refuse_number(Span cell, std::string_view why);
  TypeKind content_kind() const;

  Draft& draft_;
  Constants& constants_;
  const Table& table_;
  AttributeId attribute_;
  std::unordered_map<std::string_view, std::optional<WordValue>> known_;
  std::optional<WordValue> latest_;
  ErrorCap errors_;
  ErrorCap doubtful_escapes_;
  bool has_decimal_comma_ = false;
  std::optional<Span> doubtful_point_;  ///< The latest number such as `1.500`.
};

}  // namespace agw::compiler::check
