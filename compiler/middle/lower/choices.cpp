#include "compiler/middle/lower/choices.hpp"

namespace agw::compiler {
namespace {

constexpr std::uint32_t going_on = 1;

std::uint32_t stopping(const Element* element) {
  return element != nullptr && element->lazy ? 0 : UINT32_MAX;
}

class ChoiceList {
 public:
  ChoiceList(const Core& core, bool is_left_recursive) : core_(core), is_left_recursive_(is_left_recursive) {}

  void add(std::uint32_t rank) {
    choices.push_back({is_left_recursive_ && children_ == 0 ? 1 : children_, rank});
  }

  void add(const Part& part) {
    // Its own rules make the choices that it would have made here, so that folding changes no series.
    if (part.folded) {
      ++children_;
      return;
    }
    if (part.element != nullptr && part.element->repetition != Repetition::once)
      add(part.absent() ? stopping(part.element) : going_on);
    if (part.branch) {
      add(static_cast<std::uint32_t>(part.branch->sequence - part.element->branches.data()));
      for (const Part& inner : part.branch->parts) add(inner);
    }
    if (!part.symbol) return;
    const bool goes_on = ++children_ == 1 && is_left_recursive_;
    const bool is_repetition = part.hidden != nullptr && part.hidden->cover == Cover::rounds;
    if (!goes_on && !core_.symbols[part.symbol].is_terminal())
      add(stopping(is_repetition ? part.element : nullptr));
  }

  std::vector<RankedChoice> choices;

 private:
  const Core& core_;
  bool is_left_recursive_;
  std::uint32_t children_ = 0;
};

}  // namespace

std::vector<RankedChoice> choices_of(const Core& core, const CoreRule& rule, const std::vector<Part>& parts) {
  const bool is_left_recursive =
      !parts.empty() && parts.front().symbol == rule.left &&
      (parts.front().hidden != nullptr || parts.front().element->repetition == Repetition::once);
  ChoiceList list(core, is_left_recursive);
  if (core.symbols[rule.left].role != SymbolRole::hidden) list.add(rule.source.index);
  for (const Part& part : parts) list.add(part);
  return std::move(list.choices);
}

}  // namespace agw::compiler
