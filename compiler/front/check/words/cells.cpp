#include "compiler/front/check/words/cells.hpp"

#include <fmt/core.h>

#include <utility>

#include <algorithm>

#include "compiler/front/syntax/parse.hpp"
#include "runtime/base/text/unicode.hpp"
#include "runtime/value/print/read_literal.hpp"

namespace agw::compiler::check {
namespace {

bool is_number(TypeKind kind) {
  return kind == TypeKind::integer || kind == TypeKind::rational || kind == TypeKind::floating;
}

/// The `E-03` of `1,5E-03`, or nothing.
std::string_view exponent_of(std::string_view text) {
  const std::size_t letter = text.find_first_of("eE");
  if (letter == text.npos) return {};
  std::string_view digits = text.substr(letter + 1);
  if (digits.starts_with('+') || digits.starts_with('-')) digits.remove_prefix(1);
  return !digits.empty() && digits.find_first_not_of("0123456789") == digits.npos ? text.substr(letter) : "";
}

/// Digits with marks between them, which is no expression, and perhaps an exponent.
bool is_marked_number(std::string_view text) {
  text.remove_suffix(exponent_of(text).size());
  text.remove_prefix(std::min(text.find_first_not_of("+-"), text.size()));
  return text.find_first_of(".,' ") != text.npos && text.find_first_not_of("0123456789.,' ") == text.npos &&
         text.front() >= '0' && text.front() <= '9';
}

/// As in `1,234`, but not `0,125`, `1,5` or `1234,567`.
bool may_mark_thousands(std::string_view text, char mark) {
  const std::size_t place = text.find(mark);
  const std::size_t first = text.find_first_not_of("+-");
  return exponent_of(text).empty() && place != text.npos && text.size() - place == 4 && text[first] != '0' &&
         place > first && place - first <= 3;
}

/// Nothing if its marks may stand between thousands.
std::optional<std::string> as_grammar_number(std::string text, TypeKind kind) {
  if (may_mark_thousands(text, ',')) return std::nullopt;
  std::replace(text.begin(), text.end(), ',', '.');
  if (std::count(text.begin(), text.end(), '.') > 1 || text.find_first_of("' ") != text.npos)
    return std::nullopt;
  if (kind != TypeKind::integer) return text;

  if (may_mark_thousands(text, '.')) return std::nullopt;
  const std::size_t point = text.find('.');
  if (point != text.npos && text.find_first_not_of('0', point + 1) == text.npos) text.resize(point);
  return text;
}

}  // namespace

void ErrorCap::count(Diagnostic& error) {
  if (++count_ == most)
    error.note({}, fmt::format("further {} of this kind in the table are not shown",
                               error.severity == Severity::warning ? "warnings" : "errors"));
}

const WordValue* CellValues::read(Span cell) {
  if (content_kind() == TypeKind::string) {
    cell = string_cell(cell);
  } else if (table_.text(cell) == "\"\"") {
    cell.end = cell.begin;
  }
  if (draft_.index) index_names(cell);

  const std::string_view text = table_.text(cell);
  if (const auto known = known_.find(text); known != known_.end()) {
    return known->second ? &*known->second : nullptr;
  }
  if (errors_.is_reached()) return nullptr;

  const std::size_t errors = draft_.diagnostics.error_count();
  latest_ = text.empty() ? read_default(cell) : read_text(cell);
  if (draft_.diagnostics.error_count() > errors) errors_.count(draft_.diagnostics.last());

  // A faulty cell is always remembered, so that its error is not repeated. So is a computed one, since rows
  // share a terminal only if they point to the same expression.
  const bool is_literal = latest_ && !latest_->computed;
  if (!is_literal || known_.size() < most_remembered) known_.emplace(text, latest_);
  return latest_ ? &*latest_ : nullptr;
}

/// A spreadsheet quotes a cell that holds a comma, and means nothing by its backslashes.
Span CellValues::string_cell(Span cell) {
  const Span quoted = table_.with_string_quotes(cell);
  const std::string_view text = table_.text(cell);
  if (quoted == cell || text.find('\\') == text.npos) return quoted;
  Diagnostics ignored;
  if (!syntax::parse_expression(table_.unquoted(), quoted, ignored) || ignored.error_count() > 0) return cell;

  if (text.find_first_of(",;") != text.npos && !doubtful_escapes_.is_reached()) {
    doubtful_escapes_.count(
        draft_.diagnostics
            .warning("escapes-in-cell", quoted,
                     "the backslashes in this cell are read as escapes, though a spreadsheet may have added "
                     "its quotes")
            .help("to keep the backslashes, remove the quotes or save the table as CSV; to keep the escapes, "
                  "write `,` as `\\u{2C}` and `;` as `\\u{3B}`"));
  }
  return quoted;
}

/// Most cells never reach the typer, since they are literals or repeat an earlier cell. So for the index,
/// each one that can hold a name is typed here as well, and what that reports is dropped.
void CellValues::index_names(Span cell) {
  const std::string lower = to_lower(table_.text(cell));
  if (lower.find_first_not_of("0123456789.,+-/ ") == lower.npos || lower == "true" || lower == "false")
    return;
  if (as_bare_text(cell)) return;

  Diagnostics dropped;
  std::swap(dropped, draft_.diagnostics);
  if (const auto written = syntax::parse_expression(table_.unquoted(), cell, draft_.diagnostics))
    draft_.typer.check(*written, draft_.grammar.attributes[attribute_].type);
  std::swap(dropped, draft_.diagnostics);
}

std::optional<WordValue> CellValues::read_default(Span cell) {
  const Attribute& attribute = draft_.grammar.attributes[attribute_];
  if (attribute.default_value) return fold(attribute.default_value, attribute.span);

  draft_.diagnostics
      .error("empty-cell", cell, fmt::format("this row has no `{}`, which has no default", attribute.name))
      .note(attribute.span, "it is declared here")
      .help("fill in every empty cell of this column, or give the attribute a default");
  return std::nullopt;
}

std::optional<WordValue> CellValues::read_text(Span cell) {
  const TypeTable& types = draft_.grammar.program.types;
  const TypeId type = draft_.grammar.attributes[attribute_].type;
  const std::string_view text = table_.text(cell);
  std::optional<Value> value = as_bare_text(cell);
  if (!value) value = read_literal(types, type, text).value;

  if (is_number(content_kind()) && is_marked_number(text)) {
    const std::optional<std::string> number = as_grammar_number(std::string(text), content_kind());
    if (!number && !value)
      return refuse_number(cell, "its marks may stand before decimals or between thousands");
    if (!value) value = read_literal(types, type, *number).value;
    if (value && mixes_marks(cell))
      return refuse_number(*doubtful_point_,
                           "this column has decimal commas, so its point may stand between thousands");
  } else if (!value && content_kind() == TypeKind::boolean) {
    if (const std::string lower = to_lower(text); lower == "true" || lower == "false")
      value = read_literal(types, type, lower).value;
  }
  if (!value) return read_expression(cell);
  return literal_value(draft_, attribute_, *value);
}

/// Notes the marks of a number. True if the column now has both `1,5` and `1.500`.
bool CellValues::mixes_marks(Span cell) {
  const std::string_view text = table_.text(cell);
  const bool has_comma = text.find(',') != text.npos;
  const bool is_doubtful = may_mark_thousands(text, '.');
  has_decimal_comma_ |= has_comma;
  if (is_doubtful) doubtful_point_ = cell;
  return (has_comma || is_doubtful) && has_decimal_comma_ && doubtful_point_;
}

std::nullopt_t CellValues::refuse_number(Span cell, std::string_view why) {
  draft_.diagnostics
      .error("ambiguous-number", cell, fmt::format("`{}` is ambiguous: {}", table_.text(cell), why))
      .help("write decimals after a point, and nothing between thousands");
  return std::nullopt;
}

/// That of the attribute's type or, for an option, of what it holds.
TypeKind CellValues::content_kind() const {
  const TypeTable& types = draft_.grammar.program.types;
  const Type& type = types[draft_.grammar.attributes[attribute_].type];
  return type.kind == TypeKind::option ? types[type.arguments.front()].kind : type.kind;
}

/// For a `string` or a `string?`, a cell is its own text unless it is an expression that starts with a quote
/// or, for the latter, with `none` or `some`.
std::optional<Value> CellValues::as_bare_text(Span cell) const {
  const TypeTable& types = draft_.grammar.program.types;
  const TypeId type = draft_.grammar.attributes[attribute_].type;
  const bool is_optional = types[type].kind == TypeKind::option;
  if (content_kind() != TypeKind::string) return std::nullopt;

  const std::string_view text = table_.text(cell);
  if (text.starts_with('"') || (is_optional && (text == "none" || text.starts_with("some(")))) {
    if (const LiteralResult literal = read_literal(types, type, text); literal.value) return *literal.value;
    Diagnostics ignored;
    if (syntax::parse_expression(table_.unquoted(), cell, ignored)) return std::nullopt;
  }
  return is_optional ? Value::some(Value::string(text)) : Value::string(text);
}

std::optional<WordValue> CellValues::read_expression(Span cell) {
  const std::size_t errors = draft_.diagnostics.error_count();
  const syntax::ExpressionPtr written = syntax::parse_expression(table_.unquoted(), cell, draft_.diagnostics);
  if (written) {
    const Expr expression = draft_.typer.check(*written, draft_.grammar.attributes[attribute_].type);
    if (draft_.diagnostics.error_count() == errors) return fold(expression, cell);
  }
  if (draft_.diagnostics.error_count() > errors) {
    draft_.diagnostics.keep_errors(errors + 1);  // One is enough for a cell.
    Diagnostic& error = draft_.diagnostics.last();
    if (!written || error.code == "undefined-name") advise_on_plain_value(error, cell);
  }
  return std::nullopt;
}

/// A cell such as `n/a` or `$2` was seldom meant as an expression, so advice on expressions would mislead.
void CellValues::advise_on_plain_value(Diagnostic& error, Span cell) const {
  if (error.span.file != cell.file) return;
  const bool wants_number = is_number(content_kind());
  if (!wants_number && content_kind() != TypeKind::boolean) return;
  error.note({}, fmt::format("`{}` is no {}, so it was read as an expression", table_.text(cell),
                             wants_number ? "number" : "truth value"));
  if (error.remedy.starts_with("did you mean")) return;
  error.help(fmt::format("in the column `{}`, write {}", draft_.grammar.attributes[attribute_].name,
                         wants_number ? "a number alone, as in `12`" : "`true` or `false`"));
}

std::optional<WordValue> CellValues::fold(const Expr& expression, Span span) {
  if (!constants_.is_constant(expression)) return WordValue{.computed = expression};
  const std::optional<Value> value = constants_.value_of(expression, span);
  if (!value) return std::nullopt;
  return literal_value(draft_, attribute_, *value);
}

}  // namespace agw::compiler::check
