#include "compiler/front/typing/literal.hpp"

#include "agw/detail/value/numbers.hpp"

namespace agw::compiler::typing {

Expr literal_value(Environment& environment, const syntax::IntLiteral& literal, Span span) {
  try {
    return build::constant(int_of_text(literal.digits), environment.types.integer);
  } catch (const LimitReached&) {
    environment.diagnostics.error("number-too-large", span, "this number has too many digits")
        .help("compute it, as with `pow`, and raise `--max-number-bits`");
    return environment.invalid();
  }
}

Expr literal_value(Environment& environment, const syntax::FloatLiteral& literal, Span) {
  return build::constant(Value::floating(literal.value), environment.types.floating);
}

Expr literal_value(Environment& environment, const syntax::StringLiteral& literal, Span) {
  return build::constant(Value::string(literal.value), environment.types.string);
}

Expr literal_value(Environment& environment, const syntax::BoolLiteral& literal, Span) {
  return build::constant(Value::boolean(literal.value), environment.types.boolean);
}

Expr literal_value(Environment& environment, const syntax::NoneLiteral&, Span) {
  return build::constant(Value::none(), environment.types.option_of(environment.types.unknown));
}

}  // namespace agw::compiler::typing
