// All the phrases of a sketch, one length after the other: a chart that parses every sentence at once.
//
// A node is a class of phrases, or of the first children of a rule, which have one length and equal values.
// A condition runs once for a class, and what it refuses is never built upon. Like the parser's forest, a
// derivation joins two nodes.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runtime/engine/derive/keyed_set.hpp"
#include "workbench/sentences/builder.hpp"

namespace agw::workbench {

/// The table cannot be filled for this sketch. With these further omissions it may.
struct Overgrown {
  Omissions omissions;
};

class PhraseTable {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Entry {
    std::uint32_t length = 0;
    bool violates = false;  ///< Its phrases break the watched principle.
    bool touches = false;   ///< It is empty, and has a `~`.
    std::uint32_t word_class = none;
    std::uint32_t joins = none;  ///< The first of its derivations. An empty node needs none.
    std::uint32_t rounds = 0;    ///< The steps within one length that led to it.
  };

  struct Join {
    std::uint32_t before;
    std::uint32_t child;
    std::uint32_t next;
  };

  /// Only what fits in a sentence of `max_length` is built.
  PhraseTable(PhraseBuilder& builder, std::uint32_t max_length, std::uint64_t megabytes);

  /// Adds the next length, from 0 on, and gives the start symbol's nodes of it. Throws Overgrown or
  /// LimitReached.
  std::vector<std::uint32_t> grow();
  /// Whether the table has every phrase, so that `grow` would find no more.
  bool is_complete() const { return length_ > 2 * longest_ + 1; }

  const Entry& entry(std::uint32_t node) const { return entries_[node]; }
  const Join& join(std::uint32_t index) const { return joins_[index]; }

 private:
  /// A symbol, or a dot in a rule. Those for symbols come first.
  struct Shelf {
    RuleId rule;
    std::uint32_t dot = 0;
    std::uint32_t room = 0;                         ///< The greatest length that is of use.
    std::vector<std::uint32_t> waiting;             ///< Of a symbol: the dots before it.
    std::vector<std::vector<std::uint32_t>> nodes;  ///< By length.
  };

  const std::vector<std::uint32_t>& nodes_at(std::uint32_t shelf, std::uint32_t length) const;
  std::uint32_t shelf_of(std::uint32_t node) const {
    return static_cast<std::uint32_t>(set_[node].key >> 32);
  }
  std::uint32_t awaited_by(std::uint32_t dot) const;
  void add_empty_rules_and_first_dots();
  void add_words();
  void join_shorter_nodes();
  void shelve(std::uint32_t node);
  void advance(std::uint32_t item, std::uint32_t child);
  bool passes(PhraseBuilder::Result result, RuleId rule) const;
  std::uint32_t add(std::uint32_t shelf, const Entry& entry, std::span<Value> values);
  [[noreturn]] void give_up(SymbolId suspect) const;

  PhraseBuilder& builder_;
  std::uint64_t most_records_;
  std::vector<Shelf> shelves_;
  mutable KeyedSet set_;  ///< A node is the number of its record.
  std::vector<Entry> entries_;
  std::vector<Join> joins_;
  std::uint32_t shelved_ = 0;  ///< The nodes from this one on are the agenda.
  std::uint32_t length_ = 0;
  std::uint32_t longest_ = 0;
};

}  // namespace agw::workbench
