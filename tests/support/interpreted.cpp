#include "tests/support/interpreted.hpp"

#include <sstream>
#include <stdexcept>

#include "runtime/api/reading.hpp"

namespace agw::test {
namespace {

compiler::Compiled compile_text(const std::string& grammar) {
  compiler::Sources sources;
  compiler::Diagnostics diagnostics;
  auto compiled = compile(sources.add("test.ag", grammar), sources, diagnostics, {.stdlib = "stdlib"});
  if (compiled) return std::move(*compiled);
  std::string messages;
  for (const compiler::Diagnostic& diagnostic : diagnostics.sorted()) messages += diagnostic.message + '\n';
  throw std::runtime_error(messages);
}

}  // namespace

Interpreted::Interpreted(const std::string& grammar)
    : compiled(compile_text(grammar)), interpreter_(compiled.core.program, compiled.actions) {}

std::string Interpreted::parse(const std::string& input, const Limits& limits) const {
  const Outcome outcome = Engine(compiled.tables, interpreter_).parse(Input(input), {.limits = limits});
  if (!outcome.accepted()) return outcome.errors.front().message;
  std::ostringstream text;
  for (const std::vector<Value>& values : outcome.readings) text << UntypedReading(compiled.tables, values);
  return text.str();
}

}  // namespace agw::test
