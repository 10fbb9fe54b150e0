// Tries tokens after a prefix of the input, by the context-free base alone, without using the prefix up.
#pragma once

#include <memory>

#include "runtime/engine/chart/chart.hpp"

namespace agw::detail {

/// A kept column that releases itself. It must not outlive the contents of its chart.
struct HeldColumn : KeptColumn {
  HeldColumn(Chart& owner, KeptColumn kept) : KeptColumn(std::move(kept)), chart(owner) {}
  HeldColumn(const HeldColumn&) = delete;
  ~HeldColumn() { chart.release(*this); }

  Chart& chart;
  bool could_end = false;
};
using SharedColumn = std::shared_ptr<HeldColumn>;

/// The first tokens of an input. What a column holds depends on the token after it, so the column after the
/// last token is not made until that is known.
struct Prefix {
  SharedColumn before;  ///< The column before the last token. Null if there is no token.
  Token last;
  std::uint32_t size = 0;
};

class PrefixChart {
 public:
  /// The chart is between two bare runs whenever this is used.
  PrefixChart(const Tables& tables, Chart& chart) : tables_(tables), chart_(chart) {}

  /// The column between the prefix and `next`. Null if nothing waits for the last token of the prefix.
  SharedColumn column(const Prefix& prefix, const Token& next, Lookahead lookahead = Lookahead::prunes);
  /// The same where any token may follow, and every guard holds.
  SharedColumn open_column(const Prefix& prefix);

  /// The prefix with one more token, which need not fit. The last token of the prefix must.
  Prefix extended(const Prefix& prefix, const Token& token) {
    return {column(prefix, token), token, prefix.size + 1};
  }
  /// Whether the token, or the end of input, can come next.
  bool fits(const Prefix& prefix, const Token& token) { return last_fits(extended(prefix, token)); }
  /// The same for the last token of a prefix that `extended` has given.
  bool last_fits(const Prefix& prefix);

  /// The terminals that can come in the place of `next`. An absent one is the end of input.
  std::vector<SymbolId> expected(const Prefix& prefix, const Token& next);
  bool waits_for(const HeldColumn& held, SymbolId terminal) const { return chart_.waits_for(held, terminal); }

 private:
  const Tables& tables_;
  Chart& chart_;
};

}  // namespace agw::detail
