#include "compiler/check/cells.hpp"

#include <fmt/core.h>

#include "compiler/syntax/parse.hpp"
#include "runtime/value/read_literal.hpp"

namespace agw::compiler::check {

void ErrorCap::count(Diagnostic& error) {
  if (++count_ == most) error.note({}, "further errors of this kind in the table are not shown");
}

const WordValue* CellValues::read(Span cell) {
  const std::string_view text = table_.text(cell);
  if (const auto known = known_.find(text); known != known_.end()) {
    return known->second ? &*known->second : nullptr;
  }
  if (errors_.is_reached()) return nullptr;

  const std::size_t errors = draft_.diagnostics.error_count();
  latest_ = text.empty() ? read_default(cell) : read_text(cell);
  if (draft_.diagnostics.error_count() > errors) errors_.count(draft_.diagnostics.last());

  // An error must not be repeated, and rows share a terminal only if they share the very expression.
  const bool is_literal = latest_ && !latest_->computed;
  if (!is_literal || known_.size() < most_remembered) known_.emplace(text, latest_);
  return latest_ ? &*latest_ : nullptr;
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
  std::optional<Value> value = as_bare_text(cell);
  if (!value) value = read_literal(types, type, table_.text(cell)).value;
  if (!value) return read_expression(cell);
  return literal_value(draft_, attribute_, *value);
}

/// For a `string` or a `string?`, a cell is its own text unless it is an expression that starts with a quote
/// or, for the latter, with `none` or `some`.
std::optional<Value> CellValues::as_bare_text(Span cell) const {
  const TypeTable& types = draft_.grammar.program.types;
  const TypeId type = draft_.grammar.attributes[attribute_].type;
  const bool is_optional = types[type].kind == TypeKind::option;
  if (types[is_optional ? types[type].arguments.front() : type].kind != TypeKind::string) return std::nullopt;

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
  if (!written) return std::nullopt;

  const Expr expression = draft_.typer.check(*written, draft_.grammar.attributes[attribute_].type);
  if (draft_.diagnostics.error_count() > errors) return std::nullopt;
  return fold(expression, cell);
}

std::optional<WordValue> CellValues::fold(const Expr& expression, Span span) {
  if (!constants_.is_constant(expression)) return WordValue{.computed = expression};
  const std::optional<Value> value = constants_.value_of(expression, span);
  if (!value) return std::nullopt;
  return literal_value(draft_, attribute_, *value);
}

}  // namespace agw::compiler::check
