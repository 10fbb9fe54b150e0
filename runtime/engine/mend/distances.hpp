// The fewest tokens that must be inserted before a given token can be read (Anderson and Backhouse 1981).
//
// An item either reaches the token within the rest of its rule, or ends that rule and leaves the question to
// the items that wait in its origin. The first part depends on the grammar alone. The second is remembered in
// the origin, so a deep nest is walked once for each kind of token, however many errors it holds.
//
// Guards are taken to hold. So a distance is exact in a grammar without them, and otherwise a lower bound.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "runtime/engine/mend/prefix_chart.hpp"

namespace agw::detail {

class Distances {
 public:
  /// The distance of a token that no insertion lets in.
  static constexpr std::uint32_t never = UINT32_MAX / 2;

  /// A token that may be inserted.
  struct Insertable {
    SymbolId terminal;
    std::uint32_t kind = 0;
    bool has_pattern = false;
    bool opens = false;  ///< Wherever it stands, another terminal follows in its rule, as `)` does `(`.
  };

  Distances(const Tables& tables, SymbolId start);

  /// Those without a pattern come first, then those that open nothing, and then the order is the grammar's.
  const std::vector<Insertable>& insertable() const { return insertable_; }

  /// From an open column to a token of the kind, which may be the end of input.
  std::uint32_t from(const HeldColumn& open, std::uint32_t kind);
  /// The same, from just after one more terminal.
  std::uint32_t after(const HeldColumn& open, SymbolId terminal, std::uint32_t kind);

 private:
  /// A number of tokens for each symbol, and for the rest of the rules of each state.
  struct Lengths {
    IdVector<SymbolId, std::uint32_t> symbols;
    IdVector<StateId, std::uint32_t> states;
  };
  /// A phrase that begins in a column.
  struct Phrase {
    Column* origin = nullptr;
    SymbolId symbol;
  };

  void measure_shortest();
  std::uint32_t shortest(const Step& step) const;
  const Lengths& before(std::uint32_t kind);
  std::uint32_t of_item(StateId state, Column& origin, std::uint32_t kind);
  std::uint32_t after_phrase(Phrase phrase, std::uint32_t kind);
  std::optional<std::uint32_t> climb(Phrase phrase, std::uint32_t kind);

  const Tables& tables_;
  SymbolId start_;
  std::vector<Insertable> insertable_;
  Lengths shortest_;                         ///< To the end.
  std::map<std::uint32_t, Lengths> before_;  ///< Up to a token of each kind, within the symbol or the rules.
  std::vector<Phrase> pending_;
  std::vector<SymbolId> ancestors_;            ///< The symbols that `climb` has reached.
  IdVector<SymbolId, std::uint32_t> climbed_;  ///< What it took to end each of them, or else `never`.
};

}  // namespace agw::detail
