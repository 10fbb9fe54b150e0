#include "compiler/back/scanner/nfa.hpp"

#include <algorithm>
#include <utility>

#include "compiler/back/scanner/lazy_repetition.hpp"
#include "compiler/back/scanner/ordered_laziness.hpp"

namespace agw::compiler {
namespace {

/// Lists the parts of a branch. A plain group has no bounds of its own, so its parts count among them.
void flatten(const Regex& regex, std::vector<const Regex*>& parts) {
  if (regex.kind != Regex::Kind::sequence) return parts.push_back(&regex);
  for (const Regex& part : regex.parts) flatten(part, parts);
}

}  // namespace

Nfa::Nfa(std::span<const PatternRule> rules, StateLimit bound) : limit(bound) {
  number_sets(rules);
  for (; rule_ < rules.size(); ++rule_) {
    const Pattern& pattern = rules[rule_].pattern;
    is_locally_lazy_ = pattern.laziness == Laziness::local;
    const std::uint32_t accept = add(Node::Kind::accept, 0, 0);
    const std::uint32_t entry = compile_branch(pattern.regex, accept);
    starts.push_back(pattern.laziness == Laziness::ordered
                         ? resolve_order(*this, {entry, accept, lazy_forks_}, accept)
                         : entry);
  }
}

void Nfa::number_sets(std::span<const PatternRule> rules) {
  std::vector<const CharacterSet*> sets;
  std::vector<const Regex*> pending;
  for (const PatternRule& rule : rules) pending.push_back(&rule.pattern.regex);
  while (!pending.empty()) {
    const Regex& regex = *pending.back();
    pending.pop_back();
    for (const Regex& part : regex.parts) pending.push_back(&part);
    if (regex.kind != Regex::Kind::characters) continue;
    if (set_numbers_.try_emplace(regex.characters, static_cast<std::uint32_t>(sets.size())).second)
      sets.push_back(&regex.characters);
  }
  alphabet = Alphabet(sets);
}

std::uint32_t Nfa::add(Node::Kind kind, std::uint32_t next, std::uint32_t other) {
  nodes.push_back({kind, rule_, next, other});
  seen_.push_back(0);
  return static_cast<std::uint32_t>(nodes.size() - 1);
}

Nfa::Subset Nfa::closure(Subset pending, bool at_line_start) {
  Subset reached;
  for (; !pending.empty(); ++work) {
    const std::uint32_t member = pending.back();
    pending.pop_back();
    if (std::exchange(seen_[member], state_count_) == state_count_) continue;
    const Node& node = nodes[member];
    if (node.kind == Node::Kind::fork) {
      pending.insert(pending.end(), {node.next, node.other});
    } else if (node.kind != Node::Kind::line_start) {
      reached.push_back(member);
    } else if (at_line_start) {
      pending.push_back(node.next);
    }
  }
  std::sort(reached.begin(), reached.end());
  return reached;
}

/// The node from which `regex` leads to `next`.
std::uint32_t Nfa::compile(const Regex& regex, std::uint32_t next) {
  switch (regex.kind) {
    case Regex::Kind::characters:
      return add(Node::Kind::read, next, set_numbers_.at(regex.characters));
    case Regex::Kind::line_start:
      return add(Node::Kind::line_start, next, 0);
    case Regex::Kind::repetition:
      return compile_repetition(regex, next);
    case Regex::Kind::choice:
      return compile_choice(regex, next);
    case Regex::Kind::sequence:
      break;
  }
  for (std::size_t part = regex.parts.size(); part-- > 0;) next = compile(regex.parts[part], next);
  return next;
}

/// The same for what bounds a local laziness: a whole pattern, a branch of a choice, or what is repeated.
std::uint32_t Nfa::compile_branch(const Regex& regex, std::uint32_t next) {
  std::vector<const Regex*> parts;
  if (is_locally_lazy_) flatten(regex, parts);
  auto lazy_parts = std::ranges::count(parts, true, &Regex::lazy);
  if (lazy_parts == 0) return compile(regex, next);

  const std::uint32_t end = add(Node::Kind::accept, 0, 0);
  std::uint32_t rest = end;
  for (std::size_t index = parts.size(); index-- > 0;) {
    if (!parts[index]->lazy) {
      rest = compile(*parts[index], rest);
      continue;
    }
    const std::uint32_t exit = add(Node::Kind::accept, 0, 0);
    const LazyRepetition lazy{compile(*parts[index], exit), exit, rest, end};
    rest = resolve_laziness(*this, lazy, --lazy_parts == 0 ? next : end);
  }
  return rest;
}

std::uint32_t Nfa::compile_choice(const Regex& regex, std::uint32_t next) {
  std::uint32_t entry = compile_branch(regex.parts.front(), next);
  for (const Regex& part : std::span(regex.parts).subspan(1)) {
    entry = add(Node::Kind::fork, entry, compile_branch(part, next));
  }
  return entry;
}

std::uint32_t Nfa::compile_repetition(const Regex& regex, std::uint32_t next) {
  const Regex& body = regex.parts.front();
  std::uint32_t entry = next;
  std::uint32_t required = regex.minimum;
  if (regex.maximum == Regex::unbounded) {
    const std::uint32_t loop = add(Node::Kind::fork, 0, next);
    const std::uint32_t round = compile_branch(body, loop);
    nodes[loop].next = round;
    if (regex.lazy) lazy_forks_.insert(loop);
    entry = required > 0 ? round : loop;
    if (required > 0) --required;
  } else {
    for (std::uint32_t count = regex.minimum; count < regex.maximum; ++count) {
      entry = add(Node::Kind::fork, compile_branch(body, entry), next);
      if (regex.lazy) lazy_forks_.insert(entry);
    }
  }
  for (; required > 0; --required) entry = compile_branch(body, entry);
  return entry;
}

}  // namespace agw::compiler
