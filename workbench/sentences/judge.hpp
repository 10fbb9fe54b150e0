// Decides, with the real parser, whether a candidate is one of the sentences that are asked for.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "runtime/api/saved_text.hpp"
#include "workbench/sentences/sentences.hpp"

namespace agw::workbench {

class Judge {
 public:
  Judge(const Compiled& compiled, const Evaluator& evaluator, const SentenceOptions& options);

  CloseToken closings() { return engine_.closings(); }
  /// Throws LimitReached.
  bool wants(const std::string& text);
  /// False where a parse reaches a limit. Throws LimitReached only if the work or the time of the run is used
  /// up.
  bool surely_wants(const std::string& text);

  /// The trees of a text, with the principle off if there is one. Null unless it is accepted.
  std::shared_ptr<const Forest> forest_of(const Input& input);

 private:
  bool accepts(Engine& engine, const std::string& text);

  ParseOptions options_;
  Engine engine_;
  std::optional<Engine> without_principle_;
  SavedTextParser saved_;
};

}  // namespace agw::workbench
