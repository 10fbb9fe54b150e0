// A skipped opening pushes a mode, and its closing pops it. The parts of a token are joined with `more`, and
// there an inner opening pushes a second mode, so that only the outermost closing ends the token. The opening
// competes by its own length, and not by that of the whole. So this is done only where no other token can
// begin like it.
#include "workbench/import/antlr/nesting.hpp"

#include <algorithm>
#include <set>

#include "compiler/front/patterns/text_cursor.hpp"
#include "workbench/import/antlr/commands.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

/// Whether a rule can match a text that begins with a given one. In doubt, it can.
class PrefixTest {
 public:
  PrefixTest(LexerRules& rules, std::string_view prefix) : rules_(rules) {
    for (TextCursor cursor(prefix); !cursor.at_end();) prefix_ += cursor.take();
  }

  bool passes(const Rule& rule) {
    steps_ = 0;
    return after(rule.body, {0}, 0).contains(prefix_.size());
  }

 private:
  /// How much of the prefix may have been read.
  using Positions = std::set<std::size_t>;
  static constexpr std::size_t most_steps = 20'000;
  static constexpr std::size_t deepest = 100;

  Positions after(const Element& element, const Positions& before, std::size_t depth) {
    if (before.empty() || before.contains(prefix_.size())) return before;
    if (++steps_ > most_steps || depth > deepest) return {prefix_.size()};
    Positions reached = after_round(element, before, depth + 1);
    for (std::size_t known = 0; element.repetition && element.repetition != '?' && known < reached.size();) {
      known = reached.size();
      reached.merge(after_round(element, reached, depth + 1));
    }
    if (element.repetition == '?' || element.repetition == '*') reached.insert(before.begin(), before.end());
    return reached;
  }

  Positions after_round(const Element& element, const Positions& before, std::size_t depth) {
    if (element.kind == Element::Kind::name) return after(rules_.named(element.text).body, before, depth);
    Positions reached;
    for (const Sequence& branch : element.branches) {
      Positions positions = before;
      for (const Element& part : branch) positions = after(part, positions, depth);
      reached.merge(positions);
    }
    for (const std::size_t position : before) {
      if (const std::optional<std::size_t> next = after_atom(element, position)) reached.insert(*next);
    }
    return reached;
  }

  std::optional<std::size_t> after_atom(const Element& atom, std::size_t position) const {
    if (position == prefix_.size()) return position;
    if (atom.kind == Element::Kind::literal) {
      for (TextCursor cursor(atom.text); !cursor.at_end() && position < prefix_.size(); ++position) {
        if (fold_case(cursor.take()) != fold_case(prefix_[position])) return std::nullopt;
      }
      return position;
    }
    const char32_t code = prefix_[position];
    const bool is_listed = std::ranges::any_of(
        atom.ranges, [&](const CharacterRange& range) { return range.first <= code && code <= range.last; });
    const bool fits = atom.kind == Element::Kind::characters &&
                      (is_listed != atom.negated || (!atom.text.empty() && is_word_character(code)));
    return fits || atom.kind == Element::Kind::any ? std::optional(position + 1) : std::nullopt;
  }

  LexerRules& rules_;
  std::u32string prefix_;
  std::size_t steps_ = 0;
};

struct Nest {
  Element opening;
  Element filling;  ///< A group of what else can stand inside.
  Element closing;
};

/// The element itself or, if it calls a rule of one element, that one.
const Element& looked_through(const Element& element, LexerRules& rules) {
  if (element.kind != Element::Kind::name || element.repetition) return element;
  const std::vector<Sequence>& branches = rules.named(element.text).body.branches;
  return branches.size() == 1 && branches[0].size() == 1 ? branches[0][0] : element;
}

bool is_single(const Element& element, std::initializer_list<Element::Kind> kinds) {
  return !element.repetition && std::ranges::count(kinds, element.kind) > 0;
}

std::optional<Nest> find_nest(const Rule& token, LexerRules& rules) {
  using Kind = Element::Kind;
  const auto sole_branch = [](const Rule& rule) {
    return rule.body.branches.size() == 1 ? rule.body.branches[0] : Sequence();
  };
  Sequence parts = sole_branch(token);
  std::string own = token.name.text;
  if (parts.size() == 1 && is_single(parts[0], {Kind::name})) {
    own = parts[0].text;
    parts = sole_branch(rules.named(own));
  }
  if (parts.size() != 3 || parts[1].repetition != '*') return std::nullopt;

  Nest nest{looked_through(parts[0], rules), {}, looked_through(parts[2], rules)};
  if (!is_single(nest.opening, {Kind::literal}) || !is_single(nest.closing, {Kind::literal}) ||
      nest.opening.text == nest.closing.text) {
    return std::nullopt;
  }
  for (const Sequence& branch : parts[1].branches) {
    if (branch.size() != 1) return std::nullopt;
    if (branch[0].is_call_of(own) || branch[0].is_call_of(token.name.text)) continue;
    if (!is_single(looked_through(branch[0], rules), {Kind::literal, Kind::characters, Kind::any}))
      return std::nullopt;
    nest.filling.branches.push_back(branch);
  }
  if (nest.filling.branches.size() == parts[1].branches.size()) return std::nullopt;
  return nest;
}

/// A later rule of one character, such as a last `ERROR: .;`, loses to the opening in any case.
bool has_rival(std::size_t index, const Nest& nest, LexerRules& rules) {
  PrefixTest test(rules, nest.opening.text);
  for (std::size_t other = 0; other < rules.size(); ++other) {
    const Rule& rule = rules[other];
    if (other == index || rule.is_fragment || rule.modes != rules[index].modes) continue;
    const std::vector<Sequence>& branches = rule.body.branches;
    const bool is_last_resort = other > index && branches.size() == 1 && branches[0].size() == 1 &&
                                is_single(branches[0][0], {Element::Kind::any});
    if (!is_last_resort && test.passes(rule)) return true;
  }
  return false;
}

std::vector<std::size_t> replace_by_modes(Rule& token, const Nest& nest, LexerRules& rules) {
  const auto command = [&](std::string name, std::string argument = {}) {
    return Command{{std::move(name), token.name.span}, {std::move(argument), token.name.span}};
  };
  std::vector<std::size_t> added;
  const auto add = [&](const Element& part, std::vector<std::string> modes, std::vector<Command> commands) {
    added.push_back(rules.size());
    rules.add({.name = {rules.fresh_name(token.name.text), token.name.span},
               .body = Element::group({{part}}),
               .comment = std::exchange(token.comment, {}),
               .modes = std::move(modes),
               .commands = std::move(commands),
               .any_case = token.any_case});
  };
  const auto as_written = [&](Command change) {
    std::vector<Command> commands{command("type", token.name.text), std::move(change)};
    commands.insert(commands.end(), token.commands.begin(), token.commands.end());
    return commands;
  };

  const std::string outer = rules.fresh_name("In" + token.name.text);
  const Effect::Fate fate = effect_of(token).fate;
  if (fate == Effect::Fate::hidden || fate == Effect::Fate::skipped) {
    add(nest.opening, token.modes, as_written(command("pushMode", outer)));
    rules[added.front()].alternatives = token.alternatives;
    add(nest.closing, {outer}, {command("skip"), command("popMode")});
    add(nest.opening, {outer}, {command("skip"), command("pushMode", outer)});
    add(nest.filling, {outer}, {command("skip")});
  } else {
    const std::string inner = rules.fresh_name("Deep" + token.name.text);
    add(nest.opening, token.modes, {command("more"), command("pushMode", outer)});
    add(nest.closing, {outer}, as_written(command("popMode")));
    add(nest.closing, {inner}, {command("more"), command("popMode")});
    add(nest.opening, {outer, inner}, {command("more"), command("pushMode", inner)});
    add(nest.filling, {outer, inner}, {command("more")});
  }
  token.is_fragment = true;
  return added;
}

}  // namespace

Replacements nest_with_modes(LexerRules& rules) {
  const Graph calls = rules.calls();
  const std::vector<bool> is_recursive = find_components(calls).on_cycle;
  std::map<std::size_t, Nest> nests;
  for (std::size_t index = 0; index < calls.size(); ++index) {
    const Rule& rule = rules[index];
    if (rule.is_fragment || effect_of(rule).changes_mode()) continue;
    if (std::ranges::none_of(calls[index],
                             [&](std::uint32_t callee) -> bool { return is_recursive[callee]; }))
      continue;
    std::optional<Nest> nest = find_nest(rule, rules);
    if (nest && !has_rival(index, *nest, rules)) nests.emplace(index, std::move(*nest));
  }
  Replacements replacements;
  for (const auto& [index, nest] : nests) replacements[index] = replace_by_modes(rules[index], nest, rules);
  return replacements;
}

}  // namespace agw::workbench::foreign::antlr
