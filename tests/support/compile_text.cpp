#include "tests/support/compile_text.hpp"

#include <stdexcept>

#include "compiler/source/render.hpp"

namespace agw::test {

compiler::Compiled compile_text(const std::string& grammar, Machine machine, std::string* warnings) {
  return compile_text(grammar, compiler::CompileOptions{.machine = machine}, warnings);
}

compiler::Compiled compile_text(const std::string& grammar, compiler::CompileOptions options,
                                std::string* warnings) {
  options.stdlib = "stdlib";
  compiler::Sources sources;
  compiler::Diagnostics diagnostics;
  const compiler::FileId file = sources.add("test.ag", grammar);
  auto compiled = compiler::compile(file, sources, diagnostics, options);
  if (!compiled) throw std::runtime_error(compiler::render(diagnostics, sources));
  if (warnings != nullptr) *warnings = compiler::render(diagnostics, sources);
  return std::move(*compiled);
}

}  // namespace agw::test
