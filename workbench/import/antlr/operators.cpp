// ANTLR rewrites such a rule as a loop over its operators (Parr, Harwell and Fisher 2014, appendix C). An
// earlier alternative binds tighter. Only a call that is the alternative's very last element is an operand:
// any other takes all that it can. In the loop, infix operators are tried before postfix ones.
#include "workbench/import/antlr/operators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace agw::workbench::foreign::antlr {
namespace {

struct Edges {
  bool left = false;
  bool right = false;

  friend bool operator==(Edges, Edges) = default;
};

Edges edges_of(const Sequence& branch, const std::string& rule) {
  if (branch.size() < 2) return {};
  return {branch.front().is_call_of(rule), branch.back().is_call_of(rule)};
}

bool can_end_in(const Outline::Sequence& sequence, const std::string& name) {
  for (auto element = sequence.rbegin(); element != sequence.rend(); ++element) {
    const auto ends_so = [&](const Outline::Sequence& branch) {
      return branch.empty() || can_end_in(branch, name);
    };
    if (element->kind == Outline::Element::Kind::name ? element->text == name
                                                      : std::ranges::any_of(element->branches, ends_so))
      return true;
    if (element->repetition != '?' && element->repetition != '*') break;
  }
  return false;
}

/// A level does not reach into a group with a label.
void shield_tail(Outline::Alternative& alternative, const std::string& rule, const std::string& label) {
  Outline::Sequence tail(alternative.elements.begin() + 1, alternative.elements.end());
  if (!can_end_in(tail, rule)) return;
  const bool is_one_group =
      tail.size() == 1 && tail[0].kind == Outline::Element::Kind::group && !tail[0].repetition;
  Outline::Element group = is_one_group ? std::move(tail[0]) : Outline::Element::group({std::move(tail)});
  if (group.label.empty()) group.label = label;
  alternative.elements.resize(1);
  alternative.elements.push_back(std::move(group));
}

std::string unused_label(const Rule& rule) {
  NameSupply labels;
  for_each_part(rule.body, [&](const Element& part) { labels.reserve(part.label); });
  return labels.fresh("rest");
}

/// The empty string stands for whatever is not plainly one token.
void add_openers(const Element& element, std::set<std::string>& openers) {
  const bool is_token = element.kind == Element::Kind::literal ||
                        (element.kind == Element::Kind::name && is_token_name(element.text));
  if (is_token) openers.insert(element.text);
  if ((!is_token && element.branches.empty()) || element.negated || element.repetition == '?' ||
      element.repetition == '*')
    openers.emplace();
  for (const Sequence& branch : element.branches) {
    if (!branch.empty()) add_openers(branch.front(), openers);
  }
}

/// Whether two operators may begin with the same token. A parser rule may begin with any.
bool may_begin_alike(const Element& one, const Element& other) {
  std::set<std::string> openers;
  std::set<std::string> others;
  add_openers(one, openers);
  add_openers(other, others);
  return openers.contains({}) || others.contains({}) ||
         std::ranges::find_first_of(openers, others) != openers.end();
}

/// Moves the postfix operators to the end, if a later infix one may begin like one of them.
void order_as_tried(const std::vector<Sequence>& branches, const std::vector<Edges>& edges,
                    Outline::Rule& converted) {
  constexpr Edges postfix{true, false};
  Element earlier_postfix;
  bool matters = false;
  for (std::size_t index = 0; index < edges.size() && !matters; ++index) {
    if (edges[index] == postfix) {
      earlier_postfix.branches.push_back({branches[index][1]});
    } else if (edges[index].left && !earlier_postfix.branches.empty()) {
      matters = may_begin_alike(earlier_postfix, branches[index][1]);
    }
  }
  if (!matters) return;
  std::vector<Outline::Alternative> ordered;
  for (const bool takes_postfix : {false, true}) {
    for (std::size_t index = 0; index < edges.size(); ++index) {
      if ((edges[index] == postfix) == takes_postfix)
        ordered.push_back(std::move(converted.alternatives[index]));
    }
  }
  converted.alternatives = std::move(ordered);
}

}  // namespace

void rank_operators(const Rule& rule, Outline::Rule& converted, NameSupply& names) {
  std::vector<Edges> edges;
  for (const Sequence& branch : rule.body.branches) edges.push_back(edges_of(branch, rule.name.text));
  if (std::ranges::none_of(edges, &Edges::left) || std::ranges::none_of(edges, &Edges::right)) return;

  const std::string tail_label = unused_label(rule);
  Edges previous;
  for (std::size_t index = 0; index < edges.size(); ++index) {
    if (edges[index] == Edges{}) continue;
    Outline::Alternative& alternative = converted.alternatives[index];
    const bool is_infix = edges[index].left && edges[index].right;
    // Prefix operators do not compete with each other, and neither do postfix ones.
    if (std::exchange(previous, edges[index]) != edges[index] || is_infix) {
      const std::string wanted = is_infix && !alternative.name.empty()
                                     ? alternative.name
                                     : fmt::format("{}_{}", rule.name.text, converted.levels.size() + 1);
      const bool is_right = is_infix ? rule.alternatives[index].groups_to_the_right : edges[index].right;
      converted.levels.push_back(
          {is_right ? "right" : "left", {Outline::Element::name(names.fresh(wanted))}});
    }
    alternative.level = converted.levels.back().symbols.front().text;
    if (!edges[index].right) shield_tail(alternative, rule.name.text, tail_label);
  }
  std::ranges::reverse(converted.levels);
  order_as_tried(rule.body.branches, edges, converted);
}

}  // namespace agw::workbench::foreign::antlr
