#include "workbench/transform/follow_restrictions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "compiler/middle/analysis/first_follow.hpp"
#include "compiler/middle/analysis/prune.hpp"

namespace agw::workbench::transform {
namespace {

/// The number of a class of tokens, or one of these two.
using TokenClass = std::uint32_t;
constexpr TokenClass any_token = UINT32_MAX;
constexpr TokenClass no_token = UINT32_MAX - 1;

/// The phrases of a symbol that begin with one class of token, and may stand before another.
struct Copy {
  SymbolId symbol;
  TokenClass first = any_token;
  TokenClass next = any_token;

  friend auto operator<=>(const Copy&, const Copy&) = default;
};

/// The last children of a rule that is being copied, from right to left.
struct Suffix {
  std::vector<Child> reversed;
  TokenClass first = no_token;
};

class RestrictionWriter {
 public:
  explicit RestrictionWriter(const Core& core)
      : core_(core),
        rules_(rules_by_left(core)),
        derivable_(find_derivable(core)),
        sets_(find_first_follow(core, derivable_)),
        written_{.symbols = core.symbols},
        is_taken_(core.symbols.size()) {
    classify_tokens();
    find_restricted_symbols();
  }

  std::optional<Core> write(std::uint64_t most_symbols) && {
    written_.starts = {symbol_for({core_.starts.front(), any_token, classes_.front()})};
    std::uint64_t size = 0;
    for (std::size_t next = 0; next < copies_.size(); ++next) {
      const Copy copy = copies_[next];
      for (const RuleId id : rules_[copy.symbol]) {
        std::vector<Suffix> suffixes{{}};
        for (std::size_t position = core_.rules[id].right.size(); position-- > 0;) {
          suffixes = extend(suffixes, copy, core_.rules[id], position);
          if ((size += suffixes.size()) > most_symbols) return std::nullopt;
        }
        for (const Suffix& whole : suffixes) {
          if (copy.first != any_token && whole.first != copy.first) continue;
          written_.rules.add({.left = ids_.at(copy),
                              .right = {whole.reversed.rbegin(), whole.reversed.rend()},
                              .source = core_.rules[id].source});
        }
      }
    }
    return prune(std::move(written_));
  }

 private:
  bool is_restriction(SymbolId symbol) const {
    return core_.symbols[symbol].guard && core_.symbols[symbol].guard->implied;
  }

  void classify_tokens() {
    std::map<SymbolId, std::set<SymbolId>> excluders;
    for (const SymbolId symbol : core_.symbols.ids()) {
      if (!is_restriction(symbol)) continue;
      for (const SymbolId token : core_.symbols[symbol].guard->excluded) excluders[token].insert(symbol);
    }
    for (const SymbolId token : sets_.terminals) {
      const auto found = std::ranges::find(excluders_, excluders[token]);
      classes_.push_back(static_cast<TokenClass>(found - excluders_.begin()));
      if (found == excluders_.end()) excluders_.push_back(excluders[token]);
    }
  }

  void find_restricted_symbols() {
    Graph ends(core_.symbols.size());
    std::vector<std::uint32_t> restrictions;
    for (const CoreRule& rule : core_.rules) {
      if (is_restriction(rule.left)) restrictions.push_back(rule.left.index);
      for (auto child = rule.right.rbegin(); child != rule.right.rend(); ++child) {
        ends[child->symbol.index].push_back(rule.left.index);
        if (!derivable_.nullable(*child)) break;
      }
    }
    can_end_restricted_ = reachable_from_any(ends, std::move(restrictions));
  }

  /// Whether something before the child, or the copy itself, depends on the child's first token.
  bool first_token_matters(const Copy& copy, const CoreRule& rule, std::size_t position) const {
    while (position-- > 0) {
      if (can_end_restricted_[rule.right[position].symbol.index]) return true;
      if (!derivable_.nullable(rule.right[position])) return false;
    }
    return copy.first != any_token;
  }

  std::vector<Suffix> extend(const std::vector<Suffix>& suffixes, const Copy& copy, const CoreRule& rule,
                             std::size_t position) {
    const Child& child = rule.right[position];
    std::set<TokenClass> firsts{any_token};
    if (first_token_matters(copy, rule, position)) {
      firsts = derivable_.nullable(child) ? std::set{no_token} : std::set<TokenClass>();
      sets_.first[child.symbol].for_each([&](std::uint32_t member) { firsts.insert(classes_[member]); });
    }
    std::vector<Suffix> longer;
    for (const Suffix& suffix : suffixes) {
      const TokenClass next = suffix.first == no_token ? copy.next : suffix.first;
      if (is_restriction(child.symbol)) {
        if (!excluders_[next].contains(child.symbol)) longer.push_back(suffix);
        continue;
      }
      for (const TokenClass first : firsts) {
        Suffix& added = longer.emplace_back(suffix);
        added.reversed.push_back(
            {symbol_for({child.symbol, first, next}), child.nonempty && first == any_token});
        if (first != no_token) added.first = first;
      }
    }
    return longer;
  }

  /// The first copy of a symbol keeps its id, and so its name.
  SymbolId symbol_for(Copy copy) {
    if (core_.symbols[copy.symbol].is_terminal()) return copy.symbol;
    if (!can_end_restricted_[copy.symbol.index]) copy.next = any_token;
    SymbolId& id = ids_[copy];
    if (id) return id;
    id = is_taken_[copy.symbol] ? add_variant_symbol(written_, copy.symbol) : copy.symbol;
    is_taken_[copy.symbol] = true;
    copies_.push_back(copy);
    return id;
  }

  const Core& core_;
  const IdVector<SymbolId, std::vector<RuleId>> rules_;
  const Derivable derivable_;
  const FirstFollow sets_;
  std::vector<TokenClass> classes_;            ///< For each member of the sets.
  std::vector<std::set<SymbolId>> excluders_;  ///< For each class, the restrictions that exclude it.
  std::vector<bool> can_end_restricted_;
  Core written_;
  IdVector<SymbolId, bool> is_taken_;
  std::map<Copy, SymbolId> ids_;
  std::vector<Copy> copies_;
};

}  // namespace

std::optional<Core> without_follow_restrictions(const Core& core, std::uint64_t most_symbols) {
  return RestrictionWriter(core).write(most_symbols);
}

}  // namespace agw::workbench::transform
