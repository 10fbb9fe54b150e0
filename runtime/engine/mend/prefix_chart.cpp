#include "runtime/engine/mend/prefix_chart.hpp"

#include <algorithm>

#include "runtime/engine/chart/expected.hpp"

namespace agw::detail {

SharedColumn PrefixChart::column(const Prefix& prefix, const Token& next, Lookahead lookahead) {
  auto held = std::make_shared<HeldColumn>(chart_, KeptColumn());
  if (prefix.size == 0) {
    held->column = &chart_.open_first(next, lookahead);
    held->could_end = chart_.derives_nothing(*held->column);
    return held;
  }
  const Boundary at{prefix.size, {prefix.last.begin, prefix.last.end}, next};
  held->column = &chart_.open(*prefix.before->column, at, lookahead);
  const bool shifted = chart_.fill(*prefix.before, prefix.last);
  held->items = chart_.close_and_keep();
  held->could_end = chart_.could_end();
  chart_.take_sentences();
  return shifted ? held : nullptr;
}

// No `%not` excludes a lexical error.
SharedColumn PrefixChart::open_column(const Prefix& prefix) {
  return column(prefix, {prefix.last.end, prefix.last.end, Token::lexical_error}, Lookahead::ignored);
}

bool PrefixChart::last_fits(const Prefix& prefix) {
  const Token& token = prefix.last;
  if (!prefix.before || token.kind == Token::end_of_input) return prefix.before && prefix.before->could_end;
  for (const SymbolId terminal : tables_.scanner.kinds[token.kind]) {
    if (!waits_for(*prefix.before, terminal)) continue;
    // A guard among the empty children at the start of a rule is tested only when the token is shifted.
    const auto follows_empty_children = [](const Entry& entry) { return static_cast<bool>(entry.source); };
    return tables_.guards.empty() ||
           std::ranges::none_of(tables_.symbols[terminal].entries, follows_empty_children) ||
           column(prefix, {token.end, token.end, Token::lexical_error}) != nullptr;
  }
  return false;
}

std::vector<SymbolId> PrefixChart::expected(const Prefix& prefix, const Token& next) {
  return find_expected(tables_, [&](std::uint32_t kind) {
    const SharedColumn held = column(prefix, {next.begin, next.end, kind}, Lookahead::ignored);
    return held ? chart_.expected(*held, held->could_end) : std::vector<SymbolId>();
  });
}

}  // namespace agw::detail
