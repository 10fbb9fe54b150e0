#include "runtime/engine/chart/expected.hpp"

#include <algorithm>
#include <map>

namespace agw::detail {

std::vector<SymbolId> find_expected(const Tables& tables,
                                    const std::function<std::vector<SymbolId>(std::uint32_t)>& waiting) {
  // No `%not` excludes a lexical error, so this kind gives every terminal that might be expected.
  std::vector<SymbolId> expected = waiting(Token::lexical_error);
  std::map<std::vector<RuleId>, std::vector<SymbolId>> by_guards;
  const auto allows = [&](std::uint32_t kind, SymbolId terminal) {
    std::vector<RuleId> failing;
    for (const RuleId guard : tables.guards) {
      const LookaheadId excluded = tables.rules[guard].excluded;
      if (excluded && tables.lookaheads[excluded].contains(kind)) failing.push_back(guard);
    }
    if (failing.empty()) return true;
    if (!by_guards.contains(failing)) by_guards[failing] = waiting(kind);
    return std::ranges::count(by_guards[failing], terminal) > 0;
  };
  std::erase_if(expected, [&](SymbolId terminal) {
    if (!terminal || (tables.guards.empty() && tables.error_kind == 0)) return false;
    for (std::uint32_t kind = 0; kind < tables.scanner.kinds.size(); ++kind) {
      if (kind != tables.error_kind && std::ranges::count(tables.scanner.kinds[kind], terminal) > 0 &&
          allows(kind, terminal))
        return false;
    }
    return true;
  });
  return expected;
}

bool is_expected(const Tables& tables, std::uint32_t kind, const std::vector<SymbolId>& terminals) {
  return std::ranges::any_of(terminals, [&](SymbolId terminal) {
    return terminal ? std::ranges::count(tables.scanner.kinds[kind], terminal) > 0
                    : kind == Token::end_of_input;
  });
}

bool breaks_touching(const Tables& tables, std::size_t previous_end, const Token& next) {
  return previous_end != next.begin &&
         std::ranges::any_of(tables.guards, [&](RuleId guard) { return tables.rules[guard].adjacent; });
}

}  // namespace agw::detail
