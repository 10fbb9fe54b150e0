#include "runtime/engine/mend/prefix_chart.hpp"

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

bool PrefixChart::fits(const Prefix& prefix, const Token& token) {
  const SharedColumn before = column(prefix, token);
  if (!before || token.kind == Token::end_of_input) return before && before->could_end;
  return column({before, token, prefix.size + 1}, {token.end, token.end, Token::lexical_error}) != nullptr;
}

std::vector<SymbolId> PrefixChart::expected(const Prefix& prefix, const Token& next) {
  return find_expected(tables_, [&](std::uint32_t kind) {
    const SharedColumn held = column(prefix, {next.begin, next.end, kind}, Lookahead::ignored);
    return held ? chart_.expected(*held, held->could_end) : std::vector<SymbolId>();
  });
}

}  // namespace agw::detail
