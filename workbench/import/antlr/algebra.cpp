#include "workbench/import/antlr/algebra.hpp"

#include <algorithm>

#include "workbench/import/antlr/characters.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

using Kind = Element::Kind;

bool matches_nothing(const Element& element) {
  return element.kind == Kind::group && element.branches.empty();
}

bool is_loop(const Element& element) {
  return element.repetition == '*' || element.repetition == '+';
}

bool can_be_absent(const Element& element) {
  return element.repetition == '*' || element.repetition == '?';
}

Element one_round(Element element) {
  element.repetition = 0;
  element.lazy = false;
  return element;
}

/// No text holds a surrogate.
void drop_surrogates(Element& set) {
  std::vector<CharacterRange> ranges;
  for (const auto [first, last] : set.ranges) {
    const CharacterSet kept = CharacterSet::between(first, last);
    if (!kept.empty()) ranges.push_back({kept.ranges().front().first, kept.ranges().back().last});
  }
  set.ranges = std::move(ranges);
  const CharacterSet listed(set.ranges);
  if (set.negated ? listed.complement().empty() : listed.empty() && set.text.empty()) {
    set.kind = Kind::group;
  } else if (listed.empty() && set.text.empty()) {
    set.kind = Kind::any;
  }
  if (set.kind != Kind::characters) set.negated = false;
}

/// The branch as a set, if it is one character.
std::optional<Element> as_set(const Sequence& branch) {
  if (branch.size() != 1 || branch[0].repetition || branch[0].negated) return std::nullopt;
  if (branch[0].kind == Kind::characters) return branch[0];
  const std::optional<char32_t> code = sole_character(branch[0]);
  if (!code) return std::nullopt;
  return Element{.kind = Kind::characters, .ranges = {{*code, *code}}, .span = branch[0].span};
}

void add_branch(std::vector<Sequence>& branches, Sequence branch) {
  if (branch.size() == 1 && branch[0].kind == Kind::group && !branch[0].repetition) {
    for (Sequence& inner : branch[0].branches) add_branch(branches, std::move(inner));
    return;
  }
  const std::optional<Element> next = as_set(branch);
  if (!next || branches.empty() || !as_set(branches.back())) return branches.push_back(std::move(branch));
  Element& set = branches.back()[0];
  if (set.kind == Kind::literal) set = *as_set(branches.back());
  set.ranges.insert(set.ranges.end(), next->ranges.begin(), next->ranges.end());
  set.text += next->text;
}

/// False if the element matches nothing.
bool append_simplified(Sequence& sequence, Element element) {
  if (element.kind == Kind::characters) drop_surrogates(element);
  if (element.kind == Kind::group) element = simplified(std::move(element));
  if (matches_nothing(element)) return can_be_absent(element);
  if (element.kind != Kind::group) {
    sequence.push_back(std::move(element));
    return true;
  }

  if (std::ranges::all_of(element.branches, &Sequence::empty)) return true;
  if (element.branches.back().empty() && !element.repetition) {
    element.branches.pop_back();
    element.repetition = '?';
  }
  Sequence& first = element.branches.front();
  if (element.branches.size() == 1 && !element.repetition) {
    std::ranges::move(first, std::back_inserter(sequence));
  } else if (element.branches.size() == 1 && first.size() == 1 && !first[0].repetition) {
    first[0].repetition = element.repetition;
    first[0].lazy = element.lazy;
    sequence.push_back(std::move(first[0]));
  } else {
    sequence.push_back(std::move(element));
  }
  return true;
}

bool round_can_be_empty(const Element& element, LexerRules& rules) {
  if (element.kind == Kind::name) return rules.facts_of(element.text).can_be_empty;
  return std::ranges::any_of(element.branches, [&](const Sequence& branch) {
    return std::ranges::all_of(branch, [&](const Element& part) { return can_be_empty(part, rules); });
  });
}

Element nonempty_element(const Element& element, LexerRules& rules) {
  Element round = one_round(rules.copy(element));

  if (round_can_be_empty(element, rules))
    round = without_empty_text(round.kind == Kind::name ? rules.inlined(round) : round, rules);
  if (!is_loop(element)) return round;
  round.repetition = '+';
  round.lazy = element.lazy;
  return round;
}

}  // namespace

Element simplified(Element body) {
  for (Sequence& branch : std::exchange(body.branches, {})) {
    Sequence sequence;
    const auto append = [&](Element& part) { return append_simplified(sequence, std::move(part)); };
    if (std::ranges::all_of(branch, append)) add_branch(body.branches, std::move(sequence));
  }
  return body;
}

bool can_be_empty(const Element& element, LexerRules& rules) {
  return can_be_absent(element) || round_can_be_empty(element, rules);
}

Element without_empty_text(const Element& body, LexerRules& rules) {
  Element result;
  for (const Sequence& branch : body.branches) {
    if (!std::ranges::all_of(branch, [&](const Element& part) { return can_be_empty(part, rules); })) {
      result.branches.push_back(rules.copy(branch));
      continue;
    }
    for (auto first = branch.begin(); first != branch.end(); ++first) {
      Sequence& way = result.branches.emplace_back(rules.copy(Sequence(first, branch.end())));
      way.front() = nonempty_element(*first, rules);
    }
  }
  return result;
}

Endings split_endings(const Element& body, const std::function<bool(const Element&)>& is_mark,
                      LexerRules& rules) {
  Endings endings;
  for (const Sequence& branch : body.branches) {
    Sequence marked = rules.copy(branch);
    Sequence others = rules.copy(branch);
    if (!branch.empty() && !is_loop(branch.back()) && is_mark(branch.back())) {
      marked.pop_back();
      others.back() = can_be_absent(branch.back()) ? Element::group({{}}) : Element();
    } else if (!branch.empty() && !is_loop(branch.back()) && branch.back().kind == Kind::group) {
      Endings inner = split_endings(branch.back(), is_mark, rules);
      marked.back() = std::move(inner.marked);
      others.back().branches = std::move(inner.others.branches);
    } else {
      marked = {Element()};
    }
    endings.marked.branches.push_back(std::move(marked));
    endings.others.branches.push_back(std::move(others));
  }
  return {simplified(std::move(endings.marked)), simplified(std::move(endings.others))};
}

}  // namespace agw::workbench::foreign::antlr
