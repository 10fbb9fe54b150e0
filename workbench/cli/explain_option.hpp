// `agw parse --explain`. Built programs lack it, since it quotes the grammar.
#pragma once

#include <cstdint>
#include <optional>

#include "runtime/command/parse/parse_request.hpp"
#include "workbench/cli/grammar_file.hpp"
#include "workbench/explain/question.hpp"

namespace agw::workbench {

struct ExplainOption {
  std::optional<Question> question;
  std::uint64_t depth = unlimited;  ///< If it is not given.

  void declare(CommandLine& line);
  /// Refuses the options that do not go with it.
  void check(const ParseRequest& request) const;
  /// The grammar has been compiled for it.
  Status run(const GrammarFile& grammar, const ParseRequest& request) const;
};

}  // namespace agw::workbench
