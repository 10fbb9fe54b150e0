// A grammar that is ready to parse with, and where a server gets it from.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "runtime/command/service/answers.hpp"

namespace agw::detail {
class Evaluator;
struct Tables;
}  // namespace agw::detail

namespace agw::detail::language {

struct Language {
  std::shared_ptr<const Tables> tables;  ///< It keeps the evaluator alive too.
  const Evaluator* evaluator = nullptr;
};

/// What came of reading a grammar.
struct LoadedLanguage {
  Language language;               ///< It has no tables if the grammar is faulty.
  std::string fault;               ///< Why it has none, in one line.
  std::vector<std::string> files;  ///< All whose change or appearance calls for another reading.
  service::DiagnosticsByFile diagnostics;
};

}  // namespace agw::detail::language
