// One decoding tree takes bytes to character classes. Each state gets a copy of it whose leaves are that
// state's targets, and equal subtrees are shared. States inside a character differ from all others, since
// only they read continuation bytes; so sharing them is all that minimality needs.
#include "compiler/back/scanner/encode_automaton.hpp"

#include <algorithm>

#include "compiler/back/scanner/sequence_interner.hpp"
#include "runtime/base/ids/sort_uniquely.hpp"

namespace agw::compiler {
namespace {

constexpr std::uint32_t continuation_bits = 6;
constexpr std::uint32_t first_continuation = 0x80;

/// The lead bytes of the sequences of one length, and the least character that needs that length.
struct SequenceForm {
  std::uint32_t first_lead;
  std::uint32_t last_lead;
  std::uint32_t continuations;
  char32_t least;
};

constexpr SequenceForm sequence_forms[] = {
    {0x00, 0x7F, 0, 0}, {0xC0, 0xDF, 1, 0x80}, {0xE0, 0xEF, 2, 0x800}, {0xF0, 0xF7, 3, 0x10000}};

/// A node's number is a character class, or else the class count plus the number of an inner node.
class DecodingTree {
 public:
  explicit DecodingTree(const Alphabet& alphabet) : alphabet_(alphabet) {
    for (const SequenceForm& form : sequence_forms) {
      for (std::uint32_t lead = form.first_lead; lead <= form.last_lead; ++lead) {
        const char32_t first = (lead - form.first_lead) << continuation_bits * form.continuations;
        root[lead] = build(first, form.continuations, form.least);
      }
    }
  }

  ByteRow root{};
  SequenceInterner children;                        ///< Of each inner node, by continuation byte.
  std::vector<std::vector<std::uint32_t>> classes;  ///< Below each inner node.

 private:
  std::uint32_t build(char32_t first, std::uint32_t continuations, char32_t least) {
    const char32_t end = first + (1 << continuation_bits * continuations);
    if (end <= least) return Alphabet::unused;

    const auto next =
        std::partition_point(alphabet_.intervals.begin(), alphabet_.intervals.end(),
                             [&](Alphabet::Interval interval) { return interval.first <= first; });
    const std::uint32_t character_class = next[-1].character_class;
    if (first >= least && (next == alphabet_.intervals.end() || next->first >= end)) {
      return uniform(character_class, continuations);
    }

    std::vector<std::uint32_t> nodes;
    for (char32_t child = first; child < end; child += (end - first) >> continuation_bits) {
      nodes.push_back(build(child, continuations - 1, least));
    }
    return inner_node(nodes);
  }

  std::uint32_t uniform(std::uint32_t character_class, std::uint32_t continuations) {
    std::uint32_t node = character_class;
    for (; continuations > 0 && node != Alphabet::unused; --continuations) {
      node = inner_node(std::vector<std::uint32_t>(1 << continuation_bits, node));
    }
    return node;
  }

  std::uint32_t inner_node(const std::vector<std::uint32_t>& nodes) {
    const auto [number, added] = children.intern(nodes);
    if (added) classes.push_back(classes_below(nodes));
    return alphabet_.class_count + number;
  }

  std::vector<std::uint32_t> classes_below(const std::vector<std::uint32_t>& nodes) const {
    std::vector<std::uint32_t> found;
    for (const std::uint32_t node : nodes) {
      if (node < alphabet_.class_count) {
        found.push_back(node);
      } else {
        const std::vector<std::uint32_t>& deeper = classes[node - alphabet_.class_count];
        found.insert(found.end(), deeper.begin(), deeper.end());
      }
    }
    sort_uniquely(found);
    return found;
  }

  const Alphabet& alphabet_;
};

class Encoder {
 public:
  explicit Encoder(const CharacterAutomaton& automaton) : source_(automaton), tree_(automaton.alphabet) {}

  std::optional<ByteAutomaton> run(StateLimit limit) {
    result_.states.resize(source_.size());
    for (std::uint32_t state = ScanState::start; state < source_.size(); ++state) {
      ByteRow row;
      for (std::size_t byte = 0; byte < row.size(); ++byte) row[byte] = copy(tree_.root[byte], state);
      result_.states[state] = {{.patterns = source_.outcomes[state]}, differences({}, row)};
      if (result_.states.size() > limit.byte_states()) return std::nullopt;
    }
    return std::move(result_);
  }

 private:
  /// The state that stands for `node` in the copy of the tree that belongs to `state`.
  std::uint32_t copy(std::uint32_t node, std::uint32_t state) {
    if (node < source_.alphabet.class_count) return source_.target(state, node);
    const std::uint32_t inner = node - source_.alphabet.class_count;

    key_.assign(1, inner);
    for (const std::uint32_t character_class : tree_.classes[inner]) {
      key_.push_back(source_.target(state, character_class));
    }
    const auto [number, added] = keys_.intern(key_);
    if (!added) return copies_[number];

    copies_.push_back(ScanState::dead);
    ByteRow row{};
    std::uint32_t byte = first_continuation;
    for (const std::uint32_t child : tree_.children[inner]) row[byte++] = copy(child, state);
    if (row != ByteRow{}) copies_[number] = result_.share({{}, differences({}, row)});
    return copies_[number];
  }

  const CharacterAutomaton& source_;
  DecodingTree tree_;
  ByteAutomaton result_;
  std::vector<std::uint32_t> key_;
  SequenceInterner keys_;              ///< An inner node, and the targets of the classes below it.
  std::vector<std::uint32_t> copies_;  ///< For each key.
};

}  // namespace

std::optional<ByteAutomaton> encode_automaton(const CharacterAutomaton& automaton, StateLimit limit) {
  return Encoder(automaton).run(limit);
}

}  // namespace agw::compiler
