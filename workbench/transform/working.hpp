// The working that `--steps` shows: what each step does, and the rules that it leaves changed.
#pragma once

#include <map>
#include <string>

#include "workbench/transform/plain_grammar.hpp"

namespace agw::workbench::transform {

/// A grammar under transformation, and the record of its steps.
class Working {
 public:
  Working(PlainGrammar initial, bool recorded);

  PlainGrammar grammar;

  /// Records the rules that have changed since the last step, under `title`. Nothing, if none has.
  void step(const std::string& title);

  /// The symbol as it is spelled in an `.ag` file.
  std::string spell(SymbolId symbol) const;

  /// The steps recorded so far, as lines of comment for an `.ag` file.
  const std::string& text() const { return text_; }

 private:
  std::string rules_line(SymbolId left) const;

  bool recorded_;
  std::size_t steps_ = 0;
  std::map<SymbolId, std::string> shown_;
  std::string text_;
};

}  // namespace agw::workbench::transform
