// A grammar compiled in this process, and run by the interpreter.
#pragma once

#include <string>

#include "agw/detail/parse/engine.hpp"
#include "compiler/driver/compile.hpp"
#include "compiler/interpret/interpreter.hpp"
#include "tests/support/internals.hpp"

namespace agw::test {

class Interpreted {
 public:
  /// Throws if the grammar has an error.
  explicit Interpreted(const std::string& grammar);

  /// Each reading as `{name: literal}`, or the error's message.
  std::string parse(const std::string& input, const Limits& limits = {}) const;

  const compiler::Compiled compiled;

 private:
  const compiler::Interpreter interpreter_;
};

}  // namespace agw::test
