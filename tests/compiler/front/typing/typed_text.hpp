// Declarations given as text, parsed and typed, for the tests of the typer.
#pragma once

#include <deque>
#include <string>

#include "compiler/front/typing/typer.hpp"
#include "tests/support/internals.hpp"

namespace agw::compiler {

struct TypedText {
  /// `stdlib` is a second module, which counts as one of the standard library.
  explicit TypedText(const std::string& text, const std::string& stdlib = "");

  /// Parses one more module, and declares nothing of it.
  const syntax::Module& parse(const std::string& text);
  syntax::ExpressionPtr parse_expression(const std::string& text);
  Expr infer(const std::string& text);

  /// "value: type", or "fails: message", by the interpreter.
  std::string evaluate(const Expr& expression);
  std::string evaluate(const std::string& text) { return evaluate(infer(text)); }

  /// Every diagnostic on a line of its own: "code at `source`: message; remedy".
  std::string report() const;

  Sources sources;
  Diagnostics diagnostics;
  std::deque<syntax::Module> modules;
  Program program;
  Gaps gaps{diagnostics, nullptr};
  Typer typer{program, diagnostics, gaps, nullptr};
};

}  // namespace agw::compiler
