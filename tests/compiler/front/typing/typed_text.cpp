#include "tests/compiler/front/typing/typed_text.hpp"

#include "agw/detail/evaluate/context.hpp"
#include "agw/detail/value/print.hpp"
#include "compiler/front/syntax/parse.hpp"
#include "compiler/interpret/interpreter.hpp"

namespace agw::compiler {

TypedText::TypedText(const std::string& text, const std::string& stdlib) {
  typer.declare({{&parse(text), false}, {&parse(stdlib), true}});
}

const syntax::Module& TypedText::parse(const std::string& text) {
  return modules.emplace_back(syntax::parse_module(sources, sources.add("test.ag", text), diagnostics));
}

syntax::ExpressionPtr TypedText::parse_expression(const std::string& text) {
  const Span all{sources.add("expression", text), 0, static_cast<std::uint32_t>(text.size())};
  return syntax::parse_expression(sources, all, diagnostics);
}

Expr TypedText::infer(const std::string& text) {
  const syntax::ExpressionPtr expression = parse_expression(text);
  Scope nothing;
  return expression ? typer.infer(*expression, nothing) : typer.invalid();
}

std::string TypedText::evaluate(const Expr& expression) {
  if (diagnostics.error_count() > 0) return report();
  Context context;
  context.limits.call_depth = 1000;
  context.globals.resize(program.globals.size());
  try {
    for (const GlobalId global : program.global_order) {
      context.globals[global] = compiler::evaluate(program, program.globals[global].value, context);
    }
    std::string text;
    write_literal(text, program.types, expression->type, compiler::evaluate(program, expression, context));
    return text + ": " + type_name(program.types, expression->type);
  } catch (const Failure& failure) {
    return "fails: " + failure.message;
  } catch (const LimitReached& limit) {
    return "passes " + limit.option;
  }
}

std::string TypedText::report() const {
  std::string text;
  for (const Diagnostic& each : diagnostics.sorted()) {
    text += each.code + " at `" + sources.text(each.span) + "`: " + each.message + "; " + each.remedy + "\n";
  }
  return text;
}

}  // namespace agw::compiler
