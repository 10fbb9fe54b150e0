#include "tests/whole/oracle/reference/base.hpp"

#include <algorithm>
#include <bit>
#include <set>

namespace agw::oracle {
namespace {

/// One bit for each position in the input, or for each symbol.
using Bits = unsigned;

/// Where each symbol can end, from each position. An open input goes on with any tokens at all.
class Reach {
 public:
  Reach(const Model& model, const Sentence& input, bool open)
      : input_(input), size_(static_cast<int>(input.size())), open_(open) {
    for (int begin = size_; begin >= 0; --begin) {
      for (bool grew = true; grew;) {
        grew = false;
        for (const Production& production : model.productions) {
          Bits& known = ends_[production.left][begin];
          const Bits found = after(production.body, 1U << begin);
          grew = grew || (found & ~known) != 0;
          known |= found;
        }
      }
    }
  }

  bool spans_all() const { return (ends_[0][0] >> size_ & 1) != 0; }

  Bits after(const Part& part, Bits from) const {
    Bits ends = after_round(part, from);
    for (Bits known = 0; part.repeats() && known != ends;) {
      known = ends;
      ends |= after_round(part, part.separator ? after_token(part.separator, ends) : ends);
    }
    return part.repeat == Part::optional || part.repeat == Part::star ? ends | from : ends;
  }

 private:
  Bits after(const Branch& branch, Bits from) const {
    for (std::size_t index = 0; from != 0 && index < branch.parts.size(); ++index) {
      from = after(branch.parts[index], from);
    }
    return from;
  }

  Bits after_round(const Part& part, Bits from) const {
    if (part.token) return after_token(part.token, from);
    Bits ends = 0;
    for (int at = 0; part.symbol >= 0 && at <= size_; ++at) {
      if (from >> at & 1) ends |= ends_[part.symbol][at];
    }
    for (const Branch& branch : part.branches) ends |= after(branch, from);
    return ends;
  }

  Bits after_token(char token, Bits from) const {
    Bits ends = open_ ? from & 1U << size_ : 0;
    for (int at = 0; at < size_; ++at) {
      if ((from >> at & 1) && input_[at] == token) ends |= 2U << at;
    }
    return ends;
  }

  Sentence input_;
  int size_;
  bool open_;
  Bits ends_[8][32] = {};
};

/// The symbols that can cover the whole span of a branch, while their siblings are empty.
Bits sole_children(const Branch& branch, const Reach& empty) {
  Bits children = 0;
  for (const Part& part : branch.parts) {
    const auto vanishes = [&](const Part& other) { return &other == &part || empty.after(other, 1) != 0; };
    if (!std::ranges::all_of(branch.parts, vanishes)) continue;
    if (part.symbol >= 0) children |= 1U << part.symbol;
    for (const Branch& inner : part.branches) children |= sole_children(inner, empty);
  }
  return children;
}

void collect_tokens(const Branch& branch, std::set<char>& tokens) {
  for (const Part& part : branch.parts) {
    if (part.token) tokens.insert(part.token);
    if (part.separator) tokens.insert(part.separator);
    for (const Branch& inner : part.branches) collect_tokens(inner, tokens);
  }
}

}  // namespace

bool is_sentence(const Model& model, const Sentence& sentence) {
  return Reach(model, sentence, false).spans_all();
}

bool is_viable(const Model& model, const Sentence& prefix) {
  return Reach(model, prefix, true).spans_all();
}

Sentence alphabet_of(const Model& model) {
  std::set<char> tokens;
  for (const Production& production : model.productions) collect_tokens(production.body, tokens);
  return {tokens.begin(), tokens.end()};
}

SyntaxError syntax_error_in(const Model& model, const Sentence& input) {
  Sentence prefix = input;
  while (!is_viable(model, prefix)) prefix.pop_back();

  SyntaxError error{.position = static_cast<int>(prefix.size())};
  for (const char token : alphabet_of(model)) {
    if (is_viable(model, prefix + token)) error.expected.push_back({'"', token, '"'});
  }
  if (is_sentence(model, prefix)) error.expected.emplace_back("end of input");
  return error;
}

std::vector<Component> components_of(const Model& model) {
  const Reach empty(model, "", false);
  std::vector<Bits> derives(model.symbols);
  for (const Production& production : model.productions) {
    derives[production.left] |= sole_children(production.body, empty);
  }
  for (int middle = 0; middle < model.symbols; ++middle) {
    for (Bits& row : derives) row |= (row >> middle & 1) ? derives[middle] : 0;
  }

  // Two symbols derive each other just if, with themselves, they derive the same symbols.
  const auto closure = [&](int symbol) { return derives[symbol] | 1U << symbol; };
  std::set<std::pair<int, Bits>> closures;
  for (int symbol = 0; symbol < model.symbols; ++symbol) {
    closures.emplace(std::popcount(closure(symbol)), closure(symbol));
  }

  std::vector<Component> components;
  for (const auto& [size, members] : closures) {
    Component& component = components.emplace_back();
    for (int symbol = 0; symbol < model.symbols; ++symbol) {
      if (closure(symbol) != members) continue;
      component.members.push_back(symbol);
      component.cyclic = (derives[symbol] >> symbol & 1) != 0;
    }
  }
  return components;
}

bool has_hidden_left_recursion(const Model& model) {
  const Reach empty(model, "", false);
  return std::ranges::any_of(model.productions, [&](const Production& production) {
    const std::vector<Part>& parts = production.body.parts;
    return parts.size() > 1 && empty.after(parts[0], 1) != 0 && parts[1].symbol == production.left;
  });
}

}  // namespace agw::oracle
