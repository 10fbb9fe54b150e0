#include "runtime/command/protocol/requests.hpp"

#include <utility>

namespace agw::detail::protocol {

Answer find_answer(std::string_view method) {
  static constexpr std::pair<std::string_view, Answer> answers[] = {
      {"textDocument/codeAction", answer_fixes},
      {"textDocument/completion", answer_completion},
      {"textDocument/definition", answer_definition},
      {"textDocument/documentHighlight", answer_highlights},
      {"textDocument/documentSymbol", answer_outline},
      {"textDocument/foldingRange", answer_folds},
      {"textDocument/formatting", answer_formatting},
      {"textDocument/hover", answer_hover},
      {"textDocument/prepareRename", answer_prepare_rename},
      {"textDocument/references", answer_references},
      {"textDocument/rename", answer_rename},
      {"textDocument/selectionRange", answer_selections},
      {"textDocument/semanticTokens/full", answer_colours},
      {"textDocument/semanticTokens/range", answer_colours},
      {"textDocument/signatureHelp", answer_signatures},
  };
  for (const auto& [name, answer] : answers) {
    if (name == method) return answer;
  }
  return nullptr;
}

}  // namespace agw::detail::protocol
