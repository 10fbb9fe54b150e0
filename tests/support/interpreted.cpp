#include "tests/support/interpreted.hpp"

#include <sstream>

#include "agw/detail/api/reading.hpp"
#include "tests/support/compile_text.hpp"

namespace agw::test {

Interpreted::Interpreted(const std::string& grammar)
    : compiled(compile_text(grammar)), interpreter_(compiled.core.program, compiled.actions) {}

std::string Interpreted::parse(const std::string& input, const Limits& limits) const {
  const Outcome outcome = Engine(compiled.tables, interpreter_).parse(Input(input), {.limits = limits});
  if (!outcome.accepted()) return outcome.errors.front().message;
  std::ostringstream text;
  for (const std::vector<Value>& values : outcome.readings)
    text << UntypedReading(compiled.tables, outcome.start, values);
  return text.str();
}

}  // namespace agw::test
