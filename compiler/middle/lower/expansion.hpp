// The ways through a production's groups and repetitions, each of which becomes one plain rule.
//
// A group or a `?` is written out in its parent, one rule for each choice, so that precedence sees the
// operators in it and its conditions prune at once. Repetitions become hidden symbols, and so do groups where
// writing them out would make too many rules: those are *folded*, as far as opening.hpp allows.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "compiler/forms/core/core.hpp"
#include "compiler/middle/lower/folding_thresholds.hpp"

namespace agw::compiler {

/// What a hidden symbol stands for.
enum class Cover : std::uint8_t {
  whole,       ///< An element, with its `?` or `*`.
  rounds,      ///< One round or more.
  next_round,  ///< A separator that may be empty, and the round after it.
  round,       ///< One round of a group.
};

/// Something that a rule needs from inside one of its hidden children.
struct Request {
  enum class Kind : std::uint8_t { read, gather, captures, thread };

  Kind kind = Kind::read;
  Expr read;  ///< A `child`, `place` or `gathered` expression.
  const Condition* condition = nullptr;
  TypeId type;
};

struct HiddenSymbol {
  SymbolId symbol;
  const Element* element = nullptr;
  Cover cover = Cover::whole;
  std::vector<Request> requests;  ///< One for each attribute.
  /// What the equations of the symbols inside it read outside it. That includes each thread that passes
  /// through it.
  std::vector<Expr> inherited;
  bool is_used = false;
};

struct Way;

/// How one element appears in a rule: left out, as one child, or as the children of one branch.
struct Part {
  const Element* element = nullptr;
  SymbolId symbol;
  bool nonempty = false;
  HiddenSymbol* hidden = nullptr;
  std::shared_ptr<const Way> branch;
  const Element* separates = nullptr;  ///< Of a separator, which has no element of its own.
  bool folded = false;                 ///< It is a hidden symbol only to keep the rules few.

  bool absent() const { return !symbol && !branch; }
  std::size_t size() const;
};

struct Way {
  const Sequence* sequence = nullptr;
  std::vector<Part> parts;
};

/// Lays out one production, and makes the hidden symbols that it needs.
class Expansion {
 public:
  Expansion(const Grammar& grammar, Core& core, const Sources& sources, FoldingThresholds thresholds)
      : grammar_(grammar), core_(core), sources_(sources), thresholds_(thresholds) {}

  std::vector<Way> ways_through(const Sequence& sequence);
  /// Makes ways ready to be rules. For as long as `to_open` finds a folded part in one, it gives way to one
  /// for each choice of that part. Throws TooLarge, with `span`.
  std::vector<Way> finish(std::vector<Way> ways, const std::function<const Part*(const Way&)>& to_open,
                          Span span);
  /// The choices for an element that is written out, or for one round of it.
  std::vector<Part> choices(const Element& element);
  std::vector<Part> round_choices(const Element& element);
  /// One repetition of the element, as a single child of a rule.
  Part round_child(const Element& element);
  Part hidden_child(const Element& element, Cover cover);

  /// The next hidden symbol whose rules are to be written. It comes after the other symbols whose rules use
  /// it, since those decide which attributes it needs.
  HiddenSymbol* next_hidden_symbol();

 private:
  Part folded_child(const Element& element, Cover cover);
  std::vector<Part> opened(const Part& folded);
  void settle(Way& way);

  const Grammar& grammar_;
  Core& core_;
  const Sources& sources_;
  FoldingThresholds thresholds_;
  std::map<std::pair<const Element*, Cover>, HiddenSymbol> hidden_;
  std::vector<HiddenSymbol*> waiting_;
};

}  // namespace agw::compiler
