#include "compiler/middle/precedence/specialise.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace agw::compiler {
namespace {

class OperatorSymbols {
 public:
  OperatorSymbols(Core& core, const Grammar& grammar, Diagnostics& diagnostics)
      : core_(core), grammar_(grammar), diagnostics_(diagnostics), rules_(rules_by_left(core)) {}

  void split() {
    IdVector<RuleId, CoreRule> rules;
    for (const CoreRule& rule : core_.rules) {
      if (!rule.level_child) {
        rules.add(rule);
        continue;
      }
      const SymbolId child = rule.right[*rule.level_child].symbol;
      const std::set<Level> levels = levels_below(child, rule);
      for (const Level level : levels) {
        CoreRule& copy = rules.emplace_back(rule);
        copy.level = level;
        if (levels.size() > 1) copy.right[*rule.level_child].symbol = part(child, level);
      }
    }
    for (std::size_t next = 0; next < unwritten_.size(); ++next) write_part(unwritten_[next], rules);
    core_.rules = std::move(rules);
  }

 private:
  using Part = std::pair<SymbolId, Level>;

  /// The rule's one child, apart from a `%not` after it. Absent if it has none, or more.
  SymbolId sole_child(const CoreRule& rule) const {
    const auto is_guard = [&](const Child& child) { return core_.symbols[child.symbol].guard.has_value(); };
    if (rule.right.empty() || is_guard(rule.right.front())) return {};
    return std::all_of(rule.right.begin() + 1, rule.right.end(), is_guard) ? rule.right.front().symbol
                                                                           : SymbolId();
  }

  std::set<Level> levels_below(SymbolId child, const CoreRule& user) {
    std::set<Level> levels;
    std::set seen{child};
    for (std::vector pending{child}; !pending.empty();) {
      const SymbolId symbol = pending.back();
      pending.pop_back();
      if (core_.symbols[symbol].is_terminal()) levels.insert(core_.symbols[symbol].level);
      for (const RuleId rule : rules_[symbol]) {
        const SymbolId below = sole_child(core_.rules[rule]);
        if (!below) return report(child, user, core_.rules[rule]);
        if (seen.insert(below).second) pending.push_back(below);
      }
    }
    return levels;
  }

  std::set<Level> report(SymbolId child, const CoreRule& user, const CoreRule& culprit) {
    diagnostics_
        .error("level-of-phrase", grammar_.productions[user.source].level_span,
               fmt::format("`%level` takes the level of one token, but `{}` can derive something else",
                           core_.symbols[child].name))
        .note(grammar_.productions[culprit.source].span,
              culprit.right.empty() ? "this can be empty" : "this is not always one token")
        .help("give that alternative a production of its own, with `%level` and the name of a level");
    return {0};
  }

  /// The symbol that derives those tokens of `symbol` that have the level.
  SymbolId part(SymbolId symbol, Level level) {
    SymbolId& id = parts_[{symbol, level}];
    if (!id) {
      id = add_variant_symbol(core_, symbol);
      unwritten_.emplace_back(symbol, level);
    }
    return id;
  }

  void write_part(Part whole, IdVector<RuleId, CoreRule>& rules) {
    for (const RuleId id : rules_[whole.first]) {
      const SymbolId below = sole_child(core_.rules[id]);
      const bool is_token = core_.symbols[below].is_terminal();
      if (is_token && core_.symbols[below].level != whole.second) continue;
      CoreRule& rule = rules.emplace_back(core_.rules[id]);
      rule.left = parts_.at(whole);
      if (!is_token) rule.right.front().symbol = part(below, whole.second);
    }
  }

  Core& core_;
  const Grammar& grammar_;
  Diagnostics& diagnostics_;
  const IdVector<SymbolId, std::vector<RuleId>> rules_;
  std::map<Part, SymbolId> parts_;
  std::vector<Part> unwritten_;
};

struct TailParts {
  SymbolId absent;
  SymbolId present;
};

/// A tail has one empty rule, with a level. Each other rule begins with a token that has one too.
std::map<SymbolId, TailParts> find_tails(Core& core) {
  std::map<SymbolId, TailParts> tails;
  const auto rules = rules_by_left(core);
  for (const RuleId id : core.rules.ids()) {
    const CoreRule& empty = core.rules[id];
    const auto fits = [&](RuleId other) {
      const std::vector<Child>& right = core.rules[other].right;
      return other == id || (!right.empty() && core.symbols[right.front().symbol].level != 0);
    };
    if (!empty.right.empty() || empty.level == 0 || !std::ranges::all_of(rules[empty.left], fits)) continue;
    SymbolId absent = empty.left;
    if (rules[empty.left].size() > 1) {
      absent = add_variant_symbol(core, empty.left);
      tails[empty.left] = {absent, add_variant_symbol(core, empty.left)};
      core.symbols.back().tail = Tail::present;
    }
    core.symbols[absent].tail = Tail::absent;
    core.symbols[absent].tail_level = empty.level;
  }
  return tails;
}

}  // namespace

Core split_operator_symbols(Core core, const Grammar& grammar, Diagnostics& diagnostics) {
  if (std::ranges::any_of(core.rules, [](const CoreRule& rule) { return rule.level_child.has_value(); }))
    OperatorSymbols(core, grammar, diagnostics).split();
  return core;
}

Core split_optional_tails(Core core) {
  const std::map<SymbolId, TailParts> tails = find_tails(core);
  if (tails.empty()) return core;
  IdVector<RuleId, CoreRule> rules;
  const auto add = [&](CoreRule rule) {
    const auto tail = rule.right.size() < 2 ? tails.end() : tails.find(rule.right.back().symbol);
    if (tail != tails.end()) {
      rules.emplace_back(rule).right.back().symbol = tail->second.absent;
      rule.right.back().symbol = tail->second.present;
    }
    rules.add(std::move(rule));
  };
  for (CoreRule& rule : core.rules) {
    add(rule);
    if (const auto tail = tails.find(rule.left); tail != tails.end()) {
      rule.left = rule.right.empty() ? tail->second.absent : tail->second.present;
      add(std::move(rule));
    }
  }
  core.rules = std::move(rules);
  return core;
}

}  // namespace agw::compiler
