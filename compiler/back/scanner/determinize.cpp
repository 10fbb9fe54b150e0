// The subset construction, from Thompson's automaton of all the patterns of a mode.
#include <algorithm>
#include <map>

#include "compiler/back/scanner/character_automaton.hpp"
#include "compiler/back/scanner/sequence_interner.hpp"

namespace agw::compiler {
namespace {

/// Thompson's (1968) automaton. The nodes of one rule are consecutive, and the first of them accepts.
class Nfa {
 public:
  struct Node {
    enum class Kind : std::uint8_t { accept, read, fork };

    Kind kind;
    std::uint32_t rule;
    std::uint32_t next = 0;
    std::uint32_t other = 0;  ///< The second way of a fork, or the number of the set that is read.
  };

  explicit Nfa(std::span<const PatternRule> rules) {
    for (; rule_ < rules.size(); ++rule_) {
      starts.push_back(compile(rules[rule_].pattern.regex, add(Node::Kind::accept, 0, 0)));
    }
  }

  std::vector<Node> nodes;
  std::vector<std::uint32_t> starts;
  std::vector<const CharacterSet*> sets;

 private:
  std::uint32_t add(Node::Kind kind, std::uint32_t next, std::uint32_t other) {
    nodes.push_back({kind, rule_, next, other});
    return static_cast<std::uint32_t>(nodes.size() - 1);
  }

  std::uint32_t number_of(const CharacterSet& set) {
    const auto [entry, added] = set_numbers_.try_emplace(set, static_cast<std::uint32_t>(sets.size()));
    if (added) sets.push_back(&entry->first);
    return entry->second;
  }

  /// The node from which `regex` leads to `next`.
  std::uint32_t compile(const Regex& regex, std::uint32_t next) {
    switch (regex.kind) {
      case Regex::Kind::characters:
        return add(Node::Kind::read, next, number_of(regex.characters));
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

  std::uint32_t compile_choice(const Regex& regex, std::uint32_t next) {
    std::uint32_t entry = compile(regex.parts.front(), next);
    for (const Regex& part : std::span(regex.parts).subspan(1)) {
      entry = add(Node::Kind::fork, compile(part, next), entry);
    }
    return entry;
  }

  std::uint32_t compile_repetition(const Regex& regex, std::uint32_t next) {
    const Regex& body = regex.parts.front();
    std::uint32_t entry = next;
    std::uint32_t required = regex.minimum;
    if (regex.maximum == Regex::unbounded) {
      const std::uint32_t loop = add(Node::Kind::fork, 0, next);
      const std::uint32_t round = compile(body, loop);
      nodes[loop].next = round;
      entry = required > 0 ? round : loop;
      if (required > 0) --required;
    } else {
      for (std::uint32_t count = regex.minimum; count < regex.maximum; ++count) {
        entry = add(Node::Kind::fork, compile(body, entry), next);
      }
    }
    for (; required > 0; --required) entry = compile(body, entry);
    return entry;
  }

  std::uint32_t rule_ = 0;
  std::map<CharacterSet, std::uint32_t> set_numbers_;
};

class SubsetConstruction {
 public:
  SubsetConstruction(std::span<const PatternRule> rules, TokenKinds& kinds, StateLimit limit)
      : rules_(rules),
        kinds_(kinds),
        limit_(limit),
        nfa_(rules),
        automaton_{Alphabet(nfa_.sets)},
        seen_(nfa_.nodes.size()) {}

  std::optional<CharacterAutomaton> run() {
    subsets_.intern({});
    subsets_.intern(closure(nfa_.starts));
    for (std::uint32_t state = 0; state < subsets_.size(); ++state) {
      add_state(subsets_[state]);
      if (too_large()) return std::nullopt;
    }
    if (rules_.empty()) add_state({});
    return std::move(automaton_);
  }

 private:
  using Subset = std::vector<std::uint32_t>;
  using Kind = Nfa::Node::Kind;

  bool too_large() const { return subsets_.size() > limit_.states || work_ > limit_.subset_work(); }

  void add_state(const Subset& subset) {
    automaton_.outcomes.push_back(outcome(subset));
    std::vector<Subset> moves(automaton_.alphabet.class_count);
    for (const std::uint32_t member : subset) {
      const Nfa::Node& node = nfa_.nodes[member];
      if (node.kind != Kind::read) continue;
      for (const std::uint32_t character_class : automaton_.alphabet.classes_of[node.other]) {
        moves[character_class].push_back(node.next);
      }
    }
    for (Subset& move : moves) {
      if (too_large()) return;
      work_ += move.size() + 1;
      automaton_.targets.push_back(move.empty() ? ScanState::dead
                                                : subsets_.intern(closure(std::move(move))).first);
    }
  }

  /// The nodes that read or accept, among those that forks lead to.
  Subset closure(Subset pending) {
    Subset reached;
    ++closure_count_;
    for (; !pending.empty(); ++work_) {
      const std::uint32_t member = pending.back();
      pending.pop_back();
      if (std::exchange(seen_[member], closure_count_) == closure_count_) continue;
      const Nfa::Node& node = nfa_.nodes[member];
      if (node.kind == Kind::fork) {
        pending.insert(pending.end(), {node.next, node.other});
      } else {
        reached.push_back(member);
      }
    }
    std::sort(reached.begin(), reached.end());
    return without_finished_lazy_rules(reached);
  }

  Subset without_finished_lazy_rules(const Subset& subset) const {
    Subset kept;
    std::uint32_t finished = UINT32_MAX;
    for (const std::uint32_t member : subset) {
      const Nfa::Node& node = nfa_.nodes[member];
      if (node.rule != finished) kept.push_back(member);
      if (node.kind == Kind::accept && rules_[node.rule].pattern.lazy) finished = node.rule;
    }
    return kept;
  }

  std::uint32_t outcome(const Subset& subset) {
    std::vector<Offer> offers;
    for (const std::uint32_t member : subset) {
      const Nfa::Node& node = nfa_.nodes[member];
      if (node.kind == Kind::accept) offers.push_back(rules_[node.rule].offer);
    }
    return kinds_.outcome_of(std::move(offers));
  }

  std::span<const PatternRule> rules_;
  TokenKinds& kinds_;
  StateLimit limit_;
  Nfa nfa_;
  CharacterAutomaton automaton_;
  SequenceInterner subsets_;
  std::vector<std::uint32_t> seen_;  ///< For each node, the last closure that reached it.
  std::uint32_t closure_count_ = 0;
  std::size_t work_ = 0;
};

}  // namespace

std::optional<CharacterAutomaton> determinize(std::span<const PatternRule> rules, TokenKinds& kinds,
                                              StateLimit limit) {
  return SubsetConstruction(rules, kinds, limit).run();
}

}  // namespace agw::compiler
