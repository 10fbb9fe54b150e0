// The back end that writes C++. Equal grammars give equal bytes.
#pragma once

#include <string>
#include <string_view>

namespace agw::compiler {

struct Compiled;

struct EmittedParser {
  std::string header;  ///< The interface: `Parser`, `Reading` and the declared types.
  std::string source;  ///< The tables and the evaluator.
};

/// What `agw generate` writes. The source includes the header as `header_name`, such as `calc.hpp`.
EmittedParser emit_parser(const Compiled& compiled, std::string_view header_name);

/// What `agw build` compiles: one source file with the tables, the evaluator and `main`. It needs no
/// generated header, only the runtime. The grammar must have no `needed_externs`.
std::string emit_program(const Compiled& compiled);

}  // namespace agw::compiler
