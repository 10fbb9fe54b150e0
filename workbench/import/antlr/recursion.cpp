#include "workbench/import/antlr/recursion.hpp"

#include <algorithm>

#include "workbench/import/antlr/algebra.hpp"

namespace agw::workbench::foreign::antlr {
namespace {

constexpr std::size_t deepest_unrolling = 10;
/// Each level of a lazy repetition multiplies the states of the scanner.
constexpr std::size_t deepest_lazy_unrolling = 4;
/// A rule that calls itself in several places grows fast, and is written out less deep.
constexpr std::size_t most_unrolled_calls = 100;

using Members = std::vector<std::uint32_t>;

void absorb_into_any(Element& element) {
  const auto is_any = [](const Sequence& branch) {
    return branch.size() == 1 && branch[0].kind == Element::Kind::any && !branch[0].repetition;
  };
  if (element.repetition != '*' || element.lazy || std::ranges::none_of(element.branches, is_any)) return;
  element.kind = Element::Kind::any;
  element.branches.clear();
}

std::size_t choose_depth(const Members& members, const Graph& calls, LexerRules& rules) {
  std::size_t deepest = deepest_unrolling;
  for (const std::uint32_t member : members) {
    for_each_part(rules[member].body, [&](const Element& part) {
      if (part.lazy && part.kind == Element::Kind::group) deepest = deepest_lazy_unrolling;
    });
  }
  std::map<std::uint32_t, std::size_t> written_out;
  for (std::size_t depth = 1; depth <= deepest; ++depth) {
    std::map<std::uint32_t, std::size_t> deeper;
    for (const std::uint32_t member : members) {
      std::size_t& count = deeper[member] = 1;
      for (const std::uint32_t callee : calls[member]) count += written_out[callee];
      if (count > most_unrolled_calls) return depth - 1;
    }
    written_out = std::move(deeper);
  }
  return deepest;
}

void unroll(const Members& members, std::size_t depth, LexerRules& rules) {
  std::map<std::string, std::vector<std::string>> levels;
  for (const std::uint32_t member : members) {
    const std::string& name = rules[member].name.text;
    for (levels[name] = {name}; levels[name].size() < depth;) levels[name].push_back(rules.fresh_name(name));
  }
  for (const std::uint32_t member : members) {
    Rule& rule = rules[member];
    const Element written = rule.body;
    const auto body_at = [&](std::size_t level) {
      Element body = rules.copy(written);
      for_each_part(body, [&](Element& part) {
        if (part.kind != Element::Kind::name || !levels.contains(part.text)) return;
        if (level + 1 == depth) part.kind = Element::Kind::group;
        part.text = level + 1 == depth ? "" : levels[part.text][level + 1];
      });
      return body;
    };
    rule.body = body_at(0);
    rule.unrolled = depth;
    for (std::size_t level = 1; level < depth; ++level) {
      rules.add({.name = {levels[rule.name.text][level], rule.name.span},
                 .body = body_at(level),
                 .is_fragment = true,
                 .any_case = rule.any_case});
    }
  }
}

}  // namespace

void turn_recursion_into_loops(LexerRules& rules) {
  const std::vector<bool> is_recursive = find_components(rules.calls()).on_cycle;
  for (std::size_t index = 0; index < rules.size(); ++index) {
    if (!is_recursive[index]) continue;
    Rule& rule = rules[index];
    for_each_part(rule.body, absorb_into_any);
    const auto is_own_call = [&](const Element& part) {
      return part.kind == Element::Kind::name && part.text == rule.name.text;
    };
    Endings endings = split_endings(rule.body, is_own_call, rules);
    if (endings.marked.branches.empty()) continue;
    endings.marked.repetition = '*';
    rule.body = simplified(Element::group({{std::move(endings.marked), std::move(endings.others)}}));
  }
}

void unroll_recursion(LexerRules& rules) {
  const Graph calls = rules.calls();
  const Components components = find_components(calls);
  for (const Members& members : components.members) {
    if (components.on_cycle[members.front()]) unroll(members, choose_depth(members, calls, rules), rules);
  }
}

}  // namespace agw::workbench::foreign::antlr
