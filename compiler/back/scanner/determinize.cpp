// The subset construction, from Thompson's automaton of all the patterns of a mode.
#include <utility>

#include "compiler/back/scanner/character_automaton.hpp"
#include "compiler/back/scanner/nfa.hpp"
#include "compiler/back/scanner/sequence_interner.hpp"

namespace agw::compiler {
namespace {

class SubsetConstruction {
 public:
  SubsetConstruction(std::span<const PatternRule> rules, TokenKinds& kinds, StateLimit limit)
      : rules_(rules), kinds_(kinds), nfa_(rules, limit), automaton_{nfa_.alphabet} {}

  std::optional<CharacterAutomaton> run(TokenStart start) {
    subsets_.intern({});
    subsets_.intern(closure(nfa_.starts, start == TokenStart::line_start));
    const bool matches_nothing = subsets_.size() == 1;
    for (std::uint32_t state = 0; state < subsets_.size(); ++state) {
      add_state(subsets_[state]);
      if (too_large()) return std::nullopt;
    }
    if (matches_nothing) add_state({});
    return std::move(automaton_);
  }

 private:
  using Subset = Nfa::Subset;
  using Kind = Nfa::Node::Kind;

  bool too_large() const { return subsets_.size() > nfa_.limit.states || nfa_.too_large(); }

  void add_state(const Subset& subset) {
    automaton_.outcomes.push_back(outcome(subset));
    std::vector<Subset> moves(automaton_.alphabet.class_count);
    for (const std::uint32_t member : subset) {
      const Nfa::Node& node = nfa_.nodes[member];
      if (node.kind != Kind::read) continue;
      for (const std::uint32_t character_class : nfa_.classes_read_by(node)) {
        moves[character_class].push_back(node.next);
      }
    }
    for (Subset& move : moves) {
      if (too_large()) return;
      nfa_.work += move.size() + 1;
      automaton_.targets.push_back(move.empty() ? ScanState::dead
                                                : subsets_.intern(closure(std::move(move))).first);
    }
  }

  Subset closure(Subset nodes, bool at_line_start = false) {
    nfa_.begin_state();
    return without_finished_lazy_rules(nfa_.closure(std::move(nodes), at_line_start));
  }

  Subset without_finished_lazy_rules(const Subset& subset) const {
    Subset kept;
    std::uint32_t finished = UINT32_MAX;
    for (const std::uint32_t member : subset) {
      const Nfa::Node& node = nfa_.nodes[member];
      if (node.rule != finished) kept.push_back(member);
      if (node.kind == Kind::accept && rules_[node.rule].pattern.laziness == Laziness::whole)
        finished = node.rule;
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
  Nfa nfa_;
  CharacterAutomaton automaton_;
  SequenceInterner subsets_;
};

}  // namespace

std::optional<CharacterAutomaton> determinize(std::span<const PatternRule> rules, TokenKinds& kinds,
                                              StateLimit limit, TokenStart start) {
  return SubsetConstruction(rules, kinds, limit).run(start);
}

}  // namespace agw::compiler
