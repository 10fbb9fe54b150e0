// The literals form a trie, which is multiplied with the patterns' automaton. From each new state some
// literal can still match, so it differs from every old one; and the new states form no cycle, so sharing
// equal ones from the leaves up makes them minimal (Revuz 1992). Thousands of literals thus cost neither
// subsets nor another round of minimisation.
#include "compiler/back/scanner/literals.hpp"

#include <unordered_map>

#include "compiler/front/patterns/unicode_classes.hpp"
#include "runtime/base/text/utf8.hpp"

namespace agw::compiler {
namespace {

/// Over bytes. The case variants of one character lead to the same node.
class Trie {
 public:
  static constexpr std::uint32_t root = 0;

  struct Node {
    std::vector<std::pair<std::uint8_t, std::uint32_t>> children;
    std::vector<Offer> offers;
  };

  explicit Trie(bool ignore_case) : ignore_case_(ignore_case) {}

  bool empty() const { return nodes_.size() == 1; }
  const Node& operator[](std::uint32_t node) const { return nodes_[node]; }

  void add(std::string_view spelling, const Offer& offer) {
    std::uint32_t node = root;
    for (std::size_t offset = 0; offset < spelling.size();) {
      const Character character = decode_utf8(spelling, offset);
      offset += character.length;
      std::uint32_t after = fresh;
      for (const std::string& variant : variants(character.code)) after = add_path(node, variant, after);
      node = after;
    }
    nodes_[node].offers.push_back(offer);
  }

 private:
  static constexpr std::uint32_t fresh = UINT32_MAX;

  const std::vector<std::string>& variants(char32_t code) {
    std::vector<std::string>& encoded = variants_[code];
    if (!encoded.empty()) return encoded;
    CharacterSet characters = CharacterSet::between(code, code);
    if (ignore_case_) characters = in_any_case(characters);
    for (const auto [first, last] : characters.ranges()) {
      for (char32_t variant = first; variant <= last; ++variant) encoded.push_back(encode_utf8(variant));
    }
    return encoded;
  }

  /// Follows `bytes`, adding what is missing. A new last edge leads to `end`.
  std::uint32_t add_path(std::uint32_t node, std::string_view bytes, std::uint32_t end) {
    for (const char byte : bytes.substr(0, bytes.size() - 1)) node = add_edge(node, byte, fresh);
    return add_edge(node, bytes.back(), end);
  }

  std::uint32_t add_edge(std::uint32_t node, std::uint8_t byte, std::uint32_t target) {
    for (const auto& [known, child] : nodes_[node].children) {
      if (known == byte) return child;
    }
    if (target == fresh) {
      target = static_cast<std::uint32_t>(nodes_.size());
      nodes_.emplace_back();
    }
    nodes_[node].children.emplace_back(byte, target);
    return target;
  }

  bool ignore_case_;
  std::vector<Node> nodes_ = std::vector<Node>(1);
  std::unordered_map<char32_t, std::vector<std::string>> variants_;
};

class Product {
 public:
  Product(const Trie& trie, ByteAutomaton& automaton, TokenKinds& kinds)
      : trie_(trie), automaton_(automaton), kinds_(kinds) {}

  bool build(StateLimit limit) {
    const Pair start{Trie::root, automaton_.start};
    for (std::vector<Pair> pending{start}; !pending.empty();) {
      const Pair pair = pending.back();
      const std::size_t depth = pending.size();
      for (const auto& [byte, child] : trie_[pair.node].children) {
        const Pair next{child, automaton_.step(pair.state, byte)};
        if (!finished_.contains(next.key())) pending.push_back(next);
      }
      if (pending.size() > depth) continue;

      pending.pop_back();
      if (!finished_.contains(pair.key())) finished_[pair.key()] = make_state(pair);
      if (automaton_.states.size() > limit.states_with_literals()) return false;
    }
    automaton_.start = finished_[start.key()];
    return true;
  }

 private:
  struct Pair {
    std::uint32_t node;
    std::uint32_t state;

    std::uint64_t key() const { return std::uint64_t{node} << 32 | state; }
  };

  /// The state for a node of the trie and a state of the patterns. Those of the node's children must exist.
  std::uint32_t make_state(Pair pair) {
    const Trie::Node& node = trie_[pair.node];
    ByteRow row = automaton_.row(pair.state);
    for (const auto& [byte, child] : node.children) row[byte] = finished_.at(Pair{child, row[byte]}.key());

    ByteState state{automaton_.states[pair.state].outcome, differences({}, row)};
    if (!node.offers.empty()) state.outcome.literals = kinds_.outcome_of(node.offers, state.outcome.literals);
    return automaton_.share(std::move(state));
  }

  const Trie& trie_;
  ByteAutomaton& automaton_;
  TokenKinds& kinds_;
  std::unordered_map<std::uint64_t, std::uint32_t> finished_;
};

}  // namespace

bool add_literals(ByteAutomaton& automaton, std::span<const LiteralRule> literals, TokenKinds& kinds,
                  StateLimit limit) {
  for (const bool caseless : {false, true}) {
    Trie trie(caseless);
    for (const LiteralRule& literal : literals) {
      if (literal.caseless != caseless) continue;
      for (const std::string& spelling : literal.spellings) trie.add(spelling, literal.offer);
    }
    if (!trie.empty() && !Product(trie, automaton, kinds).build(limit)) return false;
  }
  return true;
}

}  // namespace agw::compiler
