#include "workbench/transform/working.hpp"

#include <fmt/core.h>

#include "compiler/source/wording.hpp"

namespace agw::workbench::transform {

Working::Working(PlainGrammar initial, bool recorded) : grammar(std::move(initial)), recorded_(recorded) {
  step("The grammar, as plain rules.");
}

void Working::step(const std::string& title) {
  if (!recorded_) return;
  std::string changes;
  for (const SymbolId left : grammar.take_touched()) {
    const std::string line = rules_line(left);
    if (std::exchange(shown_[left], line) == line) continue;
    changes += fmt::format("//      {} {}\n", spell(left), line.empty() ? "is dropped" : line);
  }
  if (!changes.empty()) text_ += fmt::format("// {}. {}\n{}", ++steps_, title, changes);
}

std::string Working::spell(SymbolId symbol) const {
  const PlainSymbol& entry = grammar[symbol];
  if (entry.kind == PlainSymbol::Kind::words) return fmt::format("<a word of {}>", name_notation(entry.name));
  return entry.kind == PlainSymbol::Kind::literal ? literal_name(entry.name) : name_notation(entry.name);
}

std::string Working::rules_line(SymbolId left) const {
  std::string line;
  for (const RightSide& right : grammar.rules(left)) {
    line += line.empty() ? "->" : " |";
    if (right.empty()) line += " /* empty */";
    for (const SymbolId symbol : right) line.append(" ").append(spell(symbol));
  }
  return line;
}

}  // namespace agw::workbench::transform
