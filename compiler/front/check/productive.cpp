#include "compiler/front/check/productive.hpp"

#include <fmt/core.h>

#include "compiler/forms/grammar/shape.hpp"

namespace agw::compiler::check {
namespace {

constexpr std::size_t most_unproductive_notes = 3;

/// Propagates through a graph of symbols, sequences and groups in linear time (Dowling and Gallier 1984).
/// A sequence waits for all its required elements, and a symbol or a group for any one of its sequences.
class Productivity {
 public:
  explicit Productivity(const Draft& draft) : nodes_(draft.grammar.symbols.size()) {
    for (const SymbolId id : draft.grammar.symbols.ids()) {
      const Symbol& symbol = draft.grammar.symbols[id];
      const bool is_given = symbol.kind != SymbolKind::nonterminal || draft.facts[id].is_stand_in() ||
                            draft.gaps.may_declare(NameKind::symbol, symbol.name);
      if (is_given) nodes_[id.index].missing = 0;
    }
    for (const Production& production : draft.grammar.productions)
      add(production.right, production.left.index);
    propagate();
  }

  bool operator[](SymbolId symbol) const { return nodes_[symbol.index].missing == 0; }

  /// A child that keeps the sequence from deriving a sentence, or null if it derives one.
  const Element* obstacle(const Sequence& sequence) const {
    for (const Element& element : sequence.elements) {
      if (!is_required(element)) continue;
      if (const Element* found = obstacle(element)) return found;
    }
    return nullptr;
  }

 private:
  static constexpr std::uint32_t no_wait = UINT32_MAX;

  struct Node {
    std::uint32_t missing = 1;
    std::uint32_t last_wait = no_wait;
  };
  /// A link in the list of those that wait for one node.
  struct Wait {
    std::size_t waiter = 0;
    std::uint32_t previous = no_wait;
  };

  void wait(std::size_t waiter, std::size_t awaited) {
    waits_.push_back({waiter, nodes_[awaited].last_wait});
    nodes_[awaited].last_wait = static_cast<std::uint32_t>(waits_.size() - 1);
  }

  const Element* obstacle(const Element& element) const {
    if (element.symbol) return (*this)[element.symbol] ? nullptr : &element;
    const Element* found = nullptr;
    for (const Sequence& branch : element.branches) {
      found = obstacle(branch);
      if (!found) break;
    }
    return found;
  }

  void add(const Sequence& sequence, std::size_t owner) {
    const std::size_t node = nodes_.size();
    nodes_.push_back({0});
    wait(owner, node);
    for (const Element& element : sequence.elements) {
      if (!is_required(element)) continue;
      const std::size_t part = element.symbol ? element.symbol.index : nodes_.size();
      if (!element.symbol) nodes_.emplace_back();
      for (const Sequence& branch : element.branches) add(branch, part);
      wait(node, part);
      ++nodes_[node].missing;
    }
  }

  void propagate() {
    std::vector<std::size_t> ready;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (nodes_[node].missing == 0) ready.push_back(node);
    }
    while (!ready.empty()) {
      const std::size_t node = ready.back();
      ready.pop_back();
      for (std::uint32_t link = nodes_[node].last_wait; link != no_wait; link = waits_[link].previous) {
        const std::size_t next = waits_[link].waiter;
        if (nodes_[next].missing > 0 && --nodes_[next].missing == 0) ready.push_back(next);
      }
    }
  }

  std::vector<Node> nodes_;
  std::vector<Wait> waits_;
};

Diagnostic* report(Draft& draft, SymbolId id, bool warns) {
  const Symbol& symbol = draft.grammar.symbols[id];
  if (draft.grammar.is_start(id)) {
    return &draft.diagnostics.error("unproductive-start", symbol.span,
                                    fmt::format("the start symbol `{}` derives no sentence", symbol.name));
  }
  if (!warns || draft.is_stdlib(symbol.span)) return nullptr;
  return &draft.diagnostics.warning("unproductive-symbol", symbol.span,
                                    fmt::format("`{}` is unproductive: it derives no sentence", symbol.name));
}

}  // namespace

void report_unproductive(Draft& draft) {
  if (draft.lacks_words) return;
  const Grammar& grammar = draft.grammar;
  const Productivity productive(draft);
  const bool warns = draft.diagnostics.error_count() == 0;

  IdVector<SymbolId, Diagnostic*> reports(grammar.symbols.size());
  for (const SymbolId id : grammar.symbols.ids()) {
    if (!productive[id]) reports[id] = report(draft, id, warns);
    if (reports[id]) reports[id]->help("its table has no words; add a row");
  }

  for (const Production& production : grammar.productions) {
    Diagnostic* diagnostic = reports[production.left];
    if (!diagnostic || diagnostic->notes.size() == most_unproductive_notes) continue;
    const Element& child = *productive.obstacle(production.right);
    const char* const reason = child.symbol == production.left ? " again" : ", which derives no sentence";
    diagnostic
        ->note(child.span,
               fmt::format("this alternative needs `{}`{}", grammar.symbols[child.symbol].name, reason))
        .help("add an alternative that ends the recursion, such as one made of tokens alone");
  }
}

}  // namespace agw::compiler::check
